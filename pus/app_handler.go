package pus

// Handler returns what handles a service, or nil. A handler that takes over some
// of a service's subtypes passes the others on to it.
func (a *App) Handler(service uint8) Handler { return a.services[service] }
