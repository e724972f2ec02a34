# `docker compose up --wait` starts a node on the ports of the Aptos localnet.
services:
  treadmill:
    build: .
    image: treadmill
    # Whoever reaches the node controls its chain, so it is published to this machine alone.
    ports:
      - 127.0.0.1:8080:8080 # The explorer, REST and JSON-RPC
      - 127.0.0.1:8081:8081 # The faucet
      - 127.0.0.1:8090:8090 # GraphQL
      - 127.0.0.1:8070:8070 # Readiness
      - 127.0.0.1:50051:50051 # gRPC
    volumes:
      - chain:/data

volumes:
  chain:
