#!/bin/bash
# Runs one study as a Slurm job array, one shard for each task, and then merges the shards:
#
#   job=$(sbatch --parsable examples/study.slurm paper --runs 100)
#   sbatch --array=0 --dependency=afterok:${job%%;*} examples/study.slurm merge
#
# Where there are several clusters, sbatch prints "id;cluster", and only the id is wanted.
# Change the number of shards with --array=1-N. A task that is killed resumes when it is submitted again: add SHARDS=N to the
# environment if you resubmit only some. OUT must be a folder that all nodes can reach, and all must run the same build.
#SBATCH --job-name=quantumrail
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
set -euo pipefail

tool=${QUANTUMRAIL:-quantumrail}
out=${OUT:-study}

if [ "${1:?name an experiment, or merge}" = merge ]; then
  exec "$tool" experiment merge "$out"
fi

exec "$tool" experiment "$@" --out "$out" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}"
