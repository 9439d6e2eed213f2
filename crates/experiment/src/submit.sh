#!/bin/sh
# Submits the experiment's job array, and a merge that starts once every task has succeeded.
# Its arguments go to both, as in: sh submit.sh --partition short --time 1:00:00
# Only --array goes to the array alone. --mem or --mem-per-cpu replaces the memory that the scripts ask for.
# After a failure, run it again: finished runs are skipped, and the others resume.
set -eu
CDPATH='' cd -- "$(dirname -- "$0")"

memory_given=${SBATCH_MEM_PER_NODE-}${SBATCH_MEM_PER_CPU-}${SBATCH_MEM_PER_GPU-}
for argument do
    case $argument in
        --mem | --mem=* | --mem-per-*) memory_given=yes ;;
    esac
done

# Submits a script with the options that follow it. Slurm refuses a job that asks for memory in two ways.
submit() {
    script=$1
    shift
    if [ -n "$memory_given" ]; then
        sed '/^#SBATCH --mem/d' "$script" | sbatch --parsable "$@"
    else
        sbatch --parsable "$@" "$script"
    fi
}

array=$(submit array.sbatch "$@")
# On a federated cluster, its name follows the number.
array=${array%%;*}
echo "array $array"

# The merge is one job, so --array and its value are taken out of the arguments.
unset SBATCH_ARRAY_INX
is_array_value=
for argument do
    shift
    if [ -n "$is_array_value" ]; then
        is_array_value=
        continue
    fi
    case $argument in
        -a | --array) is_array_value=yes ;;
        -a* | --array=*) ;;
        *) set -- "$@" "$argument" ;;
    esac
done
merge=$(submit merge.sbatch "$@" --dependency="afterok:$array" --kill-on-invalid-dep=yes)
echo "merge ${merge%%;*}"
