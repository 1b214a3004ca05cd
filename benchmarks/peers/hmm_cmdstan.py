"""CmdStan on the gradient of hmm.stan, optimised for this processor and without range checks.

Compiling takes minutes, so the program is kept in ~/.cache/spoor. With no arguments, this script
only compiles.
"""

import hashlib
import os
import re
import sys
from pathlib import Path

import cmdstanpy
import numpy as np

from problem import check, read, report, whole

# Eigen's usual alignment keeps the model compatible with parts of CmdStan that are already built.
CXXFLAGS = "-march=native -DEIGEN_MAX_ALIGN_BYTES=16"


def compiled() -> cmdstanpy.CmdStanModel:
    # conda-forge's CmdStan and compiler, in case their environment has not been activated.
    programs = Path(sys.prefix) / "bin"
    for variable, pattern in ("CMDSTAN", "cmdstan"), ("CXX", "*-conda-*-c++"):
        for found in programs.glob(pattern):
            os.environ.setdefault(variable, str(found))
    os.environ["CXXFLAGS"] = CXXFLAGS
    source = (Path(__file__).parent / "hmm.stan").read_text()
    key = hashlib.sha256((source + CXXFLAGS + cmdstanpy.cmdstan_path()).encode()).hexdigest()
    copy = Path.home() / ".cache/spoor" / key[:16] / "hmm.stan"
    if not copy.exists():
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(source)
    return cmdstanpy.CmdStanModel(
        stan_file=copy, stanc_options={"O1": True},
        cpp_options={"STAN_CPP_OPTIMS": True, "STAN_NO_RANGE_CHECKS": True})


def gradient_time(model: cmdstanpy.CmdStanModel, by_matrix: int) -> float:
    tracks, rows, columns, states = whole("shape")
    steps, angles = read("steps"), read("angles")
    features = np.nan_to_num([1.0 - np.isnan(steps), np.log(steps), steps,
                              1.0 - np.isnan(angles), np.cos(angles), np.sin(angles)]).T
    data = {"T": tracks * rows, "N": states, "P": columns, "byMatrix": by_matrix,
            "first": 1 * (np.arange(tracks * rows) % rows == 0), "features": features,
            "design": read("design", -1, columns).T}
    by_state, beta = np.split(read("parameters"), [6 * states])
    names = ["stepMean", "stepSd", "zeroMass", "angleX", "angleY", "logInitial"]
    point = dict(zip(names, by_state.reshape(6, states)), beta=beta.reshape(columns, -1).T)
    value, *gradient = model.log_prob(point, data, sig_figs=17).to_numpy()[0]
    check("logLikelihood", value)
    check("gradient", np.insert(gradient, 2 * states, np.zeros(states)))

    # Such tiny steps stay at the point. An iteration takes one more gradient than it takes steps.
    fit = model.sample(data, chains=1, inits=point, iter_warmup=0, adapt_engaged=False,
                       iter_sampling=max(1, 8 // states), step_size=1e-9, max_treedepth=5,
                       show_progress=False)
    gradients = (fit.method_variables()["n_leapfrog__"] + 1).sum()
    timing = re.findall(r"([\d.]+) seconds \(Sampling\)", Path(fit.runset.csv_files[0]).read_text())
    return float(1e6 * float(timing[0]) / gradients)


if __name__ == "__main__":
    cmdstanpy.disable_logging()
    program = compiled()
    if len(sys.argv) > 1:
        version = ".".join(str(part) for part in cmdstanpy.cmdstan_version() or ())
        report("CmdStan", version, [gradient_time(program, form) for form in (0, 1)])
