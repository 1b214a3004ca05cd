# What compare.py's Python peers need. R's needs Debian's r-base-core and libopenblas0-pthread.
name: spoor-peers
channels: [conda-forge]
dependencies:
  - python=3.12
  - libblas=*=*openblas
  - jaxlib=*=cpu*
  - arviz
  - cmdstan
  - cmdstanpy
  - jax
  - numpyro
  - scipy
  - statsmodels
