#!/usr/bin/env bash
# Times the same search as one one-thread node, two one-thread nodes and one two-thread process. Needs two idle cores.
# Fails unless two nodes reach 90% of the process's speed and 1.7 times one node's.
#
#   tests/scripts/cluster-scaling.sh [STUDY [GENERATIONS [ROUNDS]]]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
study=${1:-$root/examples/north-bank/study.yaml}
generations=${2:-600}
rounds=${3:-3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [[ -z ${WINDISLANDS:-} ]]; then
  dotnet publish "$root/src/WindIslands.Cli" -c Release -o "$work/bin" --nologo -v quiet
  export WINDISLANDS=$work/bin/windislands
fi

# Appends the search's seconds to a list, and checks that every way gives one layout.
measure() {
  local name=$1
  shift
  "$@" "$study" --generations "$generations" --out "$work/run" --json 2>"$work/log" >"$work/json" ||
    { cat "$work/log" >&2; exit 1; }
  grep -o '"seconds": *[0-9.]*' "$work/json" | grep -o '[0-9.]*$' >>"$work/$name"
  [[ -f $work/layout.csv ]] || cp "$work/run/layout.csv" "$work"
  cmp "$work/layout.csv" "$work/run/layout.csv"
  rm -r "$work/run"
}
median() { sort -g "$work/$1" | sed -n "$(((rounds + 1) / 2))p"; }

for ((round = 1; round <= rounds; round++)); do
  echo "round $round of $rounds" >&2
  THREADS=1 measure one "$root/deploy/local-cluster.sh" 1
  measure process "$WINDISLANDS" run --threads 2
  THREADS=1 measure two "$root/deploy/local-cluster.sh" 2
done

awk -v one="$(median one)" -v two="$(median two)" -v process="$(median process)" 'BEGIN {
  printf "one one-thread node      %6.1f s\none two-thread process   %6.1f s\ntwo one-thread nodes     %6.1f s\n", one, process, two
  printf "two nodes run at %.0f%% of the process and %.2f times one node\n", 100 * process / two, one / two
  exit !(process / two >= 0.9 && one / two >= 1.7)
}'
