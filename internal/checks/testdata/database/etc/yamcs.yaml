# There are no users, so whoever reaches this port may command the spacecraft.
# Without "address" Yamcs would listen on every interface.
services:
  - class: org.yamcs.http.HttpServer
    args:
      address: 127.0.0.1
      port: ${env.LAGRANGE_HTTP_PORT:8090}
instances: [sample]
