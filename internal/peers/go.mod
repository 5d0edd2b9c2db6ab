module github.com/lagrange/lagrange/internal/peers

go 1.26.0

replace github.com/lagrange/lagrange => ../..

require (
	github.com/lagrange/lagrange v0.0.0-00010101000000-000000000000
	github.com/sigurn/crc16 v0.0.0-20211026045750-20ab5afb07e3
)

require golang.org/x/sys v0.50.0 // indirect
