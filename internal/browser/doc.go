// Package browser opens mission's report in headless Chromium. It is a module of
// its own, so that users of Lagrange never download the driver.
//
//	go test -C internal/browser -count=1 .
//
// The tests skip unless chromium is on PATH. With -picture FILE they also save the
// picture of the default scenario's report that the README shows; "pngquant 128"
// makes it small.
package browser
