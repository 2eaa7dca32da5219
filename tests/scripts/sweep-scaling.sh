#!/usr/bin/env bash
# Times a sweep of twelve one-island scenarios on one one-thread node and on two, from start to exit by the wall clock.
# Needs two idle cores. Fails unless two nodes are 1.8 times as fast, and write the same tables.
#
#   tests/scripts/sweep-scaling.sh [STUDY [GENERATIONS [ROUNDS]]]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
study=${1:-$root/examples/north-bank/study.yaml}
generations=${2:-100}
rounds=${3:-1}
address=127.0.0.1:${PORT:-7421}
work=$(mktemp -d)
worker=
trap '[[ -z $worker ]] || kill "$worker" 2>/dev/null; rm -rf "$work"' EXIT
if [[ -z ${WINDISLANDS:-} ]]; then
  dotnet publish "$root/src/WindIslands.Cli" -c Release -o "$work/bin" --nologo -v quiet
  WINDISLANDS=$work/bin/windislands
fi

# Appends the sweep's seconds to a list, and checks its tables against those of the first.
measure() {
  local nodes=$1 start
  start=$(date +%s.%N)
  if ((nodes == 2)); then
    "$WINDISLANDS" node --join "$address" --threads 1 2>"$work/worker.log" &
    worker=$!
  fi
  "$WINDISLANDS" sweep "$study" --vary "seed=[$(seq -s, 12)]" --islands 1 --generations "$generations" --threads 1 \
    --listen "$address" --min-nodes "$nodes" --out "$work/sweep" >"$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
  awk -v start="$start" -v end="$(date +%s.%N)" 'BEGIN { print end - start }' >>"$work/$nodes"
  if [[ -n $worker ]]; then
    kill "$worker"
    wait "$worker" || true
    worker=
  fi
  cat "$work"/sweep/sweep.csv "$work"/sweep/*/*.csv >"$work/tables"
  [[ -f $work/first ]] || cp "$work/tables" "$work/first"
  cmp "$work/first" "$work/tables"
  rm -r "$work/sweep"
}
median() { sort -g "$work/$1" | sed -n "$(((rounds + 1) / 2))p"; }

for ((round = 1; round <= rounds; round++)); do
  echo "round $round of $rounds" >&2
  measure 1
  measure 2
done

awk -v one="$(median 1)" -v two="$(median 2)" 'BEGIN {
  printf "one one-thread node    %6.1f s\ntwo one-thread nodes   %6.1f s\n%.2f times as fast\n", one, two, one / two
  exit !(one / two >= 1.8)
}'
