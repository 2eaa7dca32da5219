#!/usr/bin/env bash
# Runs a study on N nodes of this machine. Ctrl+C saves the run and stops them all.
#
#   deploy/local-cluster.sh 3 iea37-36 --time 1m
#
# Only your own account can join. Whatever follows N goes to `windislands run`. Settings, from the environment:
#   PORT         the seed node's port (7000)
#   THREADS      evaluators on each node (the cores, shared out)
#   WINDISLANDS  the program (windislands if it is installed, else it is built from this checkout)
set -euo pipefail

if [[ $# -lt 2 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 NODES STUDY [options of windislands run]" >&2
  exit 2
fi
nodes=$1
shift
address=127.0.0.1:${PORT:-7000}
cores=$(getconf _NPROCESSORS_ONLN)
threads=${THREADS:-$((cores > nodes ? cores / nodes : 1))}

if [[ -n ${WINDISLANDS:-} ]]; then
  program=("$WINDISLANDS")
elif command -v windislands >/dev/null; then
  program=(windislands)
else
  project=$(dirname "$0")/../src/WindIslands.Cli
  dotnet build "$project" -c Release --nologo -v quiet >&2
  program=(dotnet "$project/bin/Release/net10.0/windislands.dll")
fi

# The workers must show the same identity as the seed node.
worker_options=(--join "$address" --threads "$threads")
previous=
for word in "$@"; do
  if [[ $previous == --certificate || $word == --certificate* || $word == --insecure ]]; then worker_options+=("$word"); fi
  previous=$word
done

# Background jobs of a script ignore Ctrl+C. So the seed node is stopped first,
# and still has its workers for the last checkpoint.
stop_workers() {
  for worker in $(jobs -p); do kill "$worker" 2>/dev/null || true; done
  wait
  rm -rf "$logs"
}
logs=$(mktemp -d)
workers=()
trap stop_workers EXIT
for ((i = 1; i < nodes; i++)); do
  "${program[@]}" node "${worker_options[@]}" 2>"$logs/$i" &
  workers[i]=$!
done
"${program[@]}" run "$@" --listen "$address" --min-nodes "$nodes" --threads "$threads" &
seed=$!

stop_seed() {
  kill "$seed" 2>/dev/null || true
  wait "$seed" || true
  exit "$1"
}
trap 'stop_seed 130' INT
trap 'stop_seed 143' TERM HUP

# Shows what a worker said when it exits. The run outlives that, but would wait for ever for one that it never had.
while kill -0 "$seed" 2>/dev/null; do
  for ((i = 1; i < nodes; i++)); do
    if [[ -z ${workers[i]} ]] || kill -0 "${workers[i]}" 2>/dev/null; then continue; fi
    workers[i]=
    sed "s/^/worker $i: /" "$logs/$i" >&2
    if ! grep -q '^Hosting' "$logs/$i"; then
      echo "error: worker $i exited before the search began." >&2
      stop_seed 1
    fi
  done
  # In the background, so that Ctrl+C is handled here and at once.
  sleep 0.2 &
  wait $!
done
wait "$seed"
