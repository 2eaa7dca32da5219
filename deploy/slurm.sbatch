#!/usr/bin/env bash
# One run on all the nodes of a Slurm job, with mutual TLS. From a folder that every node can see, with windislands on the PATH:
#
#   sbatch --nodes 8 deploy/slurm.sbatch study.yaml --out north --generations 20000 --islands 64
#
# The arguments go to `windislands run`. Shortly before the time limit the run is saved; the same line continues it.
# There is no standby: a job ends with its first node, and --requeue then continues it from the shared folder.
#SBATCH --job-name=windislands
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
# All of each node's memory, which --exclusive alone does not grant.
#SBATCH --mem=0
#SBATCH --time=08:00:00
#SBATCH --signal=B:TERM@120
#SBATCH --requeue
#SBATCH --no-kill
set -euo pipefail

# Other users' jobs share the network, so each job has its own identity and port.
secrets=$(mktemp -d "$PWD/.windislands-XXXXXX")
identity=$secrets/cluster.pfx
port=$((20000 + SLURM_JOB_ID % 10000))
clean_up() {
  for job in $(jobs -p); do kill "$job" 2>/dev/null || true; done
  wait
  rm -rf "$secrets"
}
trap clean_up EXIT
windislands certificate "$identity"

workers=$((SLURM_JOB_NUM_NODES - 1))
if ((workers > 0)); then
  srun --nodes="$workers" --ntasks="$workers" --exclude="$SLURMD_NODENAME" --cpu-bind=none --no-kill --kill-on-bad-exit=0 \
    windislands node --join "$SLURMD_NODENAME:$port" --certificate "$identity" &
fi

windislands run "$@" --resume --listen "0.0.0.0:$port" --advertise "$SLURMD_NODENAME" --certificate "$identity" &
seed=$!
trap 'kill "$seed"; wait "$seed"' TERM
wait "$seed"
