"""NumPyro on the posterior of `spoor hmm fit --formula "temp + slope + slope^2"`.

The priors, chains, draws and dense metric are Spoor's defaults. The chains start near the mode,
which Spoor has to search for. Prints the seconds from this script's start, and the least bulk ESS.
Usage: hmm_numpyro.py HAGGIS.csv SPOORS_SUMMARY.json
"""

import time

START = time.perf_counter()

import json  # noqa: E402
import sys  # noqa: E402
from pathlib import Path  # noqa: E402

import jax  # noqa: E402
import jax.numpy as jnp  # noqa: E402
import numpy as np  # noqa: E402
import numpyro  # noqa: E402
from jax.scipy.stats import norm, t  # noqa: E402

from hmm_jax import features_of, log_likelihood, two_states  # noqa: E402
from problem import Array, report  # noqa: E402

CHAINS = 4


def sample(file: str) -> Array:
    """Returns chains x draws of log stepMean, log stepSd, angleX, angleY and beta."""
    fixes = np.genfromtxt(file, delimiter=",", skip_header=1)
    _, x, y, slope, temp = fixes.reshape(len(set(fixes[:, 0])), -1, 5).T
    dx, dy = (np.diff(position, axis=0, append=np.nan) for position in (x, y))
    steps = np.hypot(dx, dy)
    features = jnp.asarray(features_of(steps, np.diff(np.arctan2(dy, dx), axis=0, prepend=np.nan)))
    slope, temp = ((values - values.mean()) / values.std(ddof=1) for values in (slope, temp))
    design = jnp.stack([np.ones_like(slope), temp, slope, slope**2], -1)
    centre, spread = np.nanmean(np.log(steps)), 1.5 * max(1, np.nanstd(np.log(steps)))

    def potential(point: Array) -> Array:
        logs, angles, beta = point[:4], point[4:8], point[8:]
        prior = (norm.logpdf(logs, centre, spread).sum() + t.logpdf(angles, 4, 0, 5).sum()
                 + norm.logpdf(beta, jnp.zeros(8).at[:2].set(-2), 2).sum())
        full = jnp.concatenate([jnp.exp(logs), jnp.zeros(2), angles, jnp.full(2, -np.log(2)), beta])
        return -prior - log_likelihood(two_states, 2, full, features, design)

    start = [*np.log([1, 5, 0.5, 3]), -1, 5, 0, -1, -1, -1, 0, 0, 0, 0, 0, 0]
    mcmc = numpyro.infer.MCMC(numpyro.infer.NUTS(potential_fn=potential, dense_mass=True),
                              num_warmup=400, num_samples=1000, num_chains=CHAINS,
                              progress_bar=False)
    mcmc.run(jax.random.key(1), init_params=jnp.tile(jnp.array(start), (CHAINS, 1)))
    return np.asarray(mcmc.get_samples(group_by_chain=True))


def main() -> None:
    numpyro.set_host_device_count(CHAINS)
    draws = sample(sys.argv[1])
    seconds = time.perf_counter() - START
    import arviz
    spoor = json.loads(Path(sys.argv[2]).read_text())["parameters"]
    for at, name in enumerate(["stepMean[1]", "stepMean[2]", "stepSd[1]", "stepSd[2]"]):
        # Each mean has a Monte Carlo error of about a fiftieth of the posterior's sd.
        if not abs(np.exp(draws[..., at]).mean() - spoor[name]["mean"]) < 0.15 * spoor[name]["sd"]:
            sys.exit(f"The posterior mean of {name} differs from Spoor's")
    report("NumPyro", numpyro.__version__, [1e6 * seconds])
    print("ess", min(float(arviz.ess(draws[..., at])) for at in range(draws.shape[-1])))


if __name__ == "__main__":
    main()
