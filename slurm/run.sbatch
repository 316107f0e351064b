#!/usr/bin/env bash
# One Kindred run. Near its time limit it writes a checkpoint and goes on in a new job.
# "kindred submit" fills in the settings; or edit them in a copy and give that to sbatch.

# >>> settings
#SBATCH --job-name=dmr
#SBATCH --ntasks=2
#SBATCH --time=01:00:00
directory=.
kindred=kindred
launcher=(srun --mpi=pmix)
arguments=(dmr)
output=dmr-output
first_job_arguments=()
margin_seconds=120
max_jobs=20
# <<< settings

# Load your site's modules here.

set -u
# A killed rank ends the others, and a job never rebuilds the program.
export SLURM_KILL_BAD_EXIT=1 KINDRED_NO_BUILD=1
job=${KINDRED_JOB:-1}
submitted_from=$PWD
cd -- "$directory" || exit 4

# SLURM writes [[days-]hours:]minutes:seconds, or a word where there is no limit.
limit=()
if [[ $(squeue -h -j "$SLURM_JOB_ID" -o %L) =~ ^((([0-9]+)-)?([0-9]+):)?([0-9]+):([0-9]+)$ ]]; then
  left=$(((10#0${BASH_REMATCH[3]} * 24 + 10#0${BASH_REMATCH[4]}) * 3600 + 10#${BASH_REMATCH[5]} * 60 + 10#${BASH_REMATCH[6]}))
  left=$((left > margin_seconds ? left - margin_seconds : 1))
  limit=(--walltime "$(printf '%02d:%02d:%02d' $((left / 3600)) $((left / 60 % 60)) $((left % 60)))")
fi

start=("${first_job_arguments[@]}")
if ((job > 1 || ${SLURM_RESTART_COUNT:-0} > 0)); then
  start=(--restart auto)
fi

# On scancel the ranks get SIGTERM too; this script stays until they have written their checkpoint.
trap 'max_jobs=0' TERM
"${launcher[@]}" -n "$SLURM_NTASKS" "$kindred" run "--output=$output" "${start[@]}" "${limit[@]}" "${arguments[@]}" || exit

[[ $(<"$output/summary.json") =~ \"reason\":\ *\"walltime\" ]] || exit 0
if ((job >= max_jobs)); then
  echo "kindred: Not finished after $job jobs. To go on, submit again with --restart auto." >&2
  exit 0
fi

# The new job must not inherit the description of this one.
this_job=$SLURM_JOB_ID
for variable in "${!SLURM_@}"; do
  [[ $variable == SLURM_CONF* ]] || unset "$variable"
done
cd -- "$submitted_from" || exit 4
KINDRED_JOB=$((job + 1)) sbatch "--dependency=afterany:$this_job" "$0"
