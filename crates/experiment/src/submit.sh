#!/bin/sh
# Submits the experiment's job array, and a merge that starts once every task has succeeded.
# Its arguments go to both, as in: sh submit.sh --partition short --time 1:00:00
# After a failure, run it again: finished runs are skipped, and the others resume.
set -eu
CDPATH='' cd -- "$(dirname -- "$0")"
array=$(sbatch --parsable "$@" array.sbatch)
# On a federated cluster, its name follows the number.
array=${array%%;*}
merge=$(sbatch --parsable "$@" --dependency="afterok:$array" --kill-on-invalid-dep=yes merge.sbatch)
echo "array $array"
echo "merge ${merge%%;*}"
