#!/usr/bin/env bash
# Runs a study on a seed node and a worker, and prints each one's resident memory every minute. Linux only.
# Fails if either passes 400 MB, or if its peak in the last quarter is over 5% above its peak in the second.
#
#   tests/scripts/cluster-soak.sh STUDY [MINUTES]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
study=${1:?usage: $0 STUDY [MINUTES]}
minutes=${2:-20}
address=127.0.0.1:${PORT:-7000}
samples_per_minute=12
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work"' EXIT
if [[ -z ${WINDISLANDS:-} ]]; then
  dotnet publish "$root/src/WindIslands.Cli" -c Release -o "$work/bin" --nologo -v quiet
  WINDISLANDS=$work/bin/windislands
fi

"$WINDISLANDS" node --join "$address" --threads 1 2>"$work/worker-log" &
worker=$!
"$WINDISLANDS" run "$study" --time "${minutes}m" --listen "$address" --min-nodes 2 --threads 1 \
  --out "$work/run" 2>"$work/log" &
seed=$!

megabytes() { awk '/^VmRSS/ { print int($2 / 1024) }' "/proc/$1/status"; }
echo "minute  seed MB  worker MB"
for ((sample = 1; sample <= minutes * samples_per_minute; sample++)); do
  sleep $((60 / samples_per_minute))
  # The soak is of the search. Writing the results and the report, once, takes more.
  [[ -e /proc/$seed && ! -e $work/run/history.csv ]] || break
  [[ -e /proc/$worker ]] || { cat "$work/worker-log" >&2; exit 1; }
  echo "$(megabytes "$seed") $(megabytes "$worker")" >>"$work/samples"
  if ((sample % samples_per_minute == 0)); then
    tail -n 1 "$work/samples" | awk -v minute=$((sample / samples_per_minute)) '{ printf "%6d %8d %10d\n", minute, $1, $2 }'
  fi
done
wait "$seed" || { cat "$work/log" >&2; exit 1; }
grep -v -e 'migration at' -e 'checkpoint at' -e ' left' "$work/log"

awk -v samples="$(wc -l <"$work/samples")" '
  { quarter = int(4 * (NR - 1) / samples); for (n = 1; n <= 2; n++) if ($n > peak[n, quarter]) peak[n, quarter] = $n }
  END {
    for (n = 1; n <= 2; n++) {
      printf "%s peaks by quarter: %d, %d, %d, %d MB\n", n == 1 ? "seed" : "worker", peak[n, 0], peak[n, 1], peak[n, 2], peak[n, 3]
      for (q = 0; q < 4; q++) failed += peak[n, q] >= 400
      failed += peak[n, 3] > 1.05 * peak[n, 1]
    }
    exit failed > 0
  }' "$work/samples"
