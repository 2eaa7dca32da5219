#!/usr/bin/env bash
# Measures what coordinating costs the seed node: the processor time of all its threads but the evaluator,
# by cluster size. Linux only.
#
#   tests/scripts/cluster-load.sh STUDY [NODES...]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
study=${1:?usage: $0 STUDY [NODES...]}
address=127.0.0.1:${PORT:-7000}
warm_up_seconds=20
window_seconds=15
shift
(($#)) || set -- 2 6
work=$(mktemp -d)
stop() {
  for job in $(jobs -p); do kill "$job" 2>/dev/null || true; done
  wait
}
trap 'stop; rm -rf "$work"' EXIT
if [[ -z ${WINDISLANDS:-} ]]; then
  dotnet publish "$root/src/WindIslands.Cli" -c Release -o "$work/bin" --nologo -v quiet
  WINDISLANDS=$work/bin/windislands
fi

# User plus system time in clock ticks, from stat files of /proc.
ticks() { cat "$@" | sed 's/.*) //' | awk '{ print $12 + $13 }'; }
# The whole process less its busiest thread, which is the one evaluator.
overhead() { echo $(($(ticks "/proc/$1/stat") - $(ticks "/proc/$1"/task/*/stat | sort -n | tail -n 1))); }

for nodes in "$@"; do
  "$WINDISLANDS" run "$study" --islands $((4 * nodes)) --time 1h --listen "$address" --min-nodes "$nodes" --threads 1 \
    --out "$work/$nodes" >/dev/null 2>"$work/log" &
  seed=$!
  for ((i = 1; i < nodes; i++)); do "$WINDISLANDS" node --join "$address" --threads 1 2>/dev/null & done
  until grep -q ' generation [0-9]*, best' "$work/log"; do kill -0 "$seed"; sleep 1; done
  sleep "$warm_up_seconds"
  before=$(overhead "$seed")
  sleep "$window_seconds"
  milliseconds=$((($(overhead "$seed") - before) * 1000 / $(getconf CLK_TCK)))
  echo "$nodes nodes: $((milliseconds / window_seconds)) ms of processor time a second"
  kill "$seed"
  wait "$seed" || true
  grep 'migrations of' "$work/log"
  stop
done
