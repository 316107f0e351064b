#!/usr/bin/env bash
# One Kindred run. Near its time limit it writes a checkpoint and goes back into the queue.
# "kindred submit" fills in the settings; or edit them in a copy and give that to sbatch.

#SBATCH --requeue
#SBATCH --open-mode=append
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
# After "sbatch --export=NONE", srun would otherwise hide these and your modules from the ranks.
export SLURM_EXPORT_ENV=ALL
# Only a job that this script submitted has an argument: its place in the chain.
first_number=${1:-1}
job=$((first_number + ${SLURM_RESTART_COUNT:-0}))
submitted_from=$PWD
cd -- "$directory" || exit 4

say() { echo "kindred: $*" >&2; }

# A busy SLURM drops a request now and then.
persist() { "$@" || { sleep 1 && "$@"; } || { sleep 3 && "$@"; }; }

# Sets limit to the option that stops the run in time.
choose_limit() {
  local left spent=0
  limit=()
  if ! left=$(persist squeue -h -j "$SLURM_JOB_ID" -o %L) || [[ $left != *:* && $left != UNLIMITED ]]; then
    left=$(sed -n 's/^#SBATCH --time=//p' "$script" | tail -n 1)
    spent=$SECONDS
    say "squeue does not tell the time left, so this script's own limit is used: ${left:-none}."
  fi
  # SLURM writes [[days-]hours:]minutes:seconds, or a word where there is no limit.
  if [[ $left =~ ^((([0-9]+)-)?([0-9]+):)?([0-9]+):([0-9]+)$ ]]; then
    left=$(((10#0${BASH_REMATCH[3]} * 24 + 10#0${BASH_REMATCH[4]}) * 3600 + 10#${BASH_REMATCH[5]} * 60 + 10#${BASH_REMATCH[6]} - spent))
    left=$((left > margin_seconds ? left - margin_seconds : 1))
    limit=(--walltime "$(printf '%02d:%02d:%02d' $((left / 3600)) $((left / 60 % 60)) $((left % 60)))")
  elif [[ $left != UNLIMITED ]]; then
    say "With no limit known, this job cannot continue by itself. Write --time as HH:MM:SS."
  fi
}

list_checkpoints() { (cd -- "$output" && stat -c '%n %y' checkpoint-*.h5) 2>/dev/null; }

# Sets start. SLURM may requeue a job at any moment, after a lost node or for a more urgent job, so
# the first arguments hold until the run has written a checkpoint of its own.
choose_start() {
  start=(${first_job_arguments[@]+"${first_job_arguments[@]}"})
  if ((first_number > 1 || ${#start[@]} == 0)); then
    ((job == 1)) || start=(--restart auto)
  elif ((job == 1)) || [[ ! -e $inherited ]]; then
    mkdir -p -- "$output" && { list_checkpoints || true; } >"$inherited" || exit 4
  elif list_checkpoints | grep -qvxFf "$inherited"; then
    start=(--restart auto)
  fi
}

# A requeued job keeps every option that sbatch was given, on its command line too.
go_on() {
  scontrol requeue "$SLURM_JOB_ID" || submit_again
}

# For a job that may not be requeued. The new one gets what SLURM tells of this one's options.
submit_again() (
  options=("--dependency=afterany:$SLURM_JOB_ID" "--job-name=$SLURM_JOB_NAME" "--ntasks=$SLURM_NTASKS"
    "--nodes=$SLURM_JOB_NUM_NODES" "--partition=$SLURM_JOB_PARTITION"
    ${SLURM_JOB_ACCOUNT:+"--account=$SLURM_JOB_ACCOUNT"} ${SLURM_JOB_QOS:+"--qos=$SLURM_JOB_QOS"})
  time_limit=$(squeue -h -j "$SLURM_JOB_ID" -o %l) && options+=("--time=$time_limit")
  say "Going on in a new job, with this script's options and: ${options[*]}"
  # The new job must not inherit the description of this one.
  for variable in "${!SLURM_@}"; do
    [[ $variable == SLURM_CONF* ]] || unset "$variable"
  done
  cd -- "$submitted_from" && sbatch "${options[@]}" "$script" $((job + 1))
)

script=$0
# Kindred takes a stop file that is older than itself for a leftover, but this one is for the chain.
if ((job > 1)) && [[ -e $output/stop ]]; then
  say "Stopped by $output/stop. To go on, submit again with --restart auto."
  exit 0
fi
# This file lists the checkpoints that were there before the first job.
inherited=$output/.checkpoints-before-job
choose_start
choose_limit

# On scancel the ranks get SIGTERM too; this script stays until they have written their checkpoint.
trap 'max_jobs=0' TERM
"${launcher[@]}" -n "$SLURM_NTASKS" "$kindred" run "--output=$output" ${start[@]+"${start[@]}"} \
  ${limit[@]+"${limit[@]}"} "${arguments[@]}" || exit

[[ $(<"$output/summary.json") =~ \"reason\":\ *\"walltime\" ]] || exit 0
if ((job >= max_jobs)); then
  say "Not finished after $job jobs. To go on, submit again with --restart auto."
  exit 0
fi

# Requeueing sends SIGTERM to this job, and scontrol must live to report its success.
trap '' TERM
if ! persist go_on; then
  say "SLURM did not take the next job. To go on, submit again with --restart auto."
  exit 4
fi
