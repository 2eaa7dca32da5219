# A seed node and any number of workers, with mutual TLS. From the folder that holds your study:
#
#   export COMPOSE_FILE=/path/to/deploy/compose.yaml RUN_AS=$(id -u):$(id -g)
#   docker compose run --rm seed certificate cluster.pfx
#   STUDY=study.yaml THREADS=2 docker compose up --scale worker=4
#
# Results appear in results/cluster. `docker compose up` again continues a run that was stopped.
# All containers share this machine, so each gets THREADS cores of it (1 by default), and a standby would add nothing.
name: windislands

x-node: &node
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  # The owner of the certificate and of the results.
  user: ${RUN_AS:-1654:1654}
  stop_grace_period: 30s

services:
  seed:
    <<: *node
    command: [run, "${STUDY:-iea37-64}", --resume, --out, results/cluster, --generations, "${GENERATIONS:-5000}",
              --islands, "${ISLANDS:-32}", --threads, "${THREADS:-1}", --listen, "0.0.0.0:7000", --certificate, cluster.pfx]
    volumes:
      - ${PWD}:/work
    restart: on-failure:5

  worker:
    <<: *node
    command: [node, --join, "seed:7000", --threads, "${THREADS:-1}", --certificate, cluster.pfx]
    volumes:
      - ${PWD}/cluster.pfx:/work/cluster.pfx:ro
    restart: unless-stopped
    deploy:
      replicas: 2
