// A batch system tells a job its cards in a variable that CUDA and ROCm heed, but Vulkan does not. Unless the other cards
// are hidden from the job, every task on a node would take the first.

const VARIABLES = ['CUDA_VISIBLE_DEVICES', 'ROCR_VISIBLE_DEVICES'];

/** Why a job that sees so many cards must not take one of them, if it must not. */
export function whyNoCard(seen: number, environment: NodeJS.ProcessEnv): string | undefined {
  if (environment.SLURM_JOB_ID === undefined) return undefined;
  const variable = VARIABLES.find((name) => environment[name] !== undefined);
  if (!variable) return undefined;
  const allotted = environment[variable]?.split(',').filter((card) => !/^(|-1|NoDevFiles)$/.test(card.trim())) ?? [];
  if (seen <= allotted.length) return undefined;
  return (
    `Slurm gave this job ${allotted.length} of the ${seen} cards that it can see (${variable}=${environment[variable]}), and ` +
    "Vulkan cannot be told which, so the job might take another's. Ask for ConstrainDevices=yes in the cluster's " +
    'cgroup.conf, take all the cards of a node, or name one with --adapter.'
  );
}
