module github.com/lagrange/lagrange/internal/interop

go 1.26.0

replace github.com/lagrange/lagrange => ../..

require (
	github.com/lagrange/lagrange v0.0.0-00010101000000-000000000000
	github.com/stretchr/testify v1.12.1
)

require (
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)
