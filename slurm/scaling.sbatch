#!/usr/bin/env bash
# A strong-scaling study: one case on more and more ranks, within one allocation.
# "kindred scaling --submit" fills in the settings; or edit them in a copy and give that to sbatch.

# >>> settings
#SBATCH --job-name=dmr-scaling
#SBATCH --ntasks=4
#SBATCH --time=00:30:00
directory=.
kindred=kindred
launcher=(srun --mpi=pmix)
arguments=(--reuse --ranks '1,2,4' dmr)
rank_counts=(1 2 4)
# <<< settings

# Load your site's modules here.

set -eu
# A killed rank ends the others, and a job never rebuilds the program.
export SLURM_KILL_BAD_EXIT=1 KINDRED_NO_BUILD=1
# After "sbatch --export=NONE", srun would otherwise hide these and your modules from the ranks.
export SLURM_EXPORT_ENV=ALL
cd -- "$directory"

# Each launch measures its own number of ranks; the one that completes the study writes the report.
for ranks in "${rank_counts[@]}"; do
  "${launcher[@]}" -n "$ranks" "$kindred" scaling "--launch=$ranks" "${arguments[@]}"
done
