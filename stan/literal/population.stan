// All on the unit-free scale, so that initial values near 0 suit data in any units.
vector[sum(n_beta)] beta_free;
vector<lower=0>[sum(P)] sigma_free;
array[n_two] cholesky_factor_corr[2] L_two; // Omega of the markers with two random effects
array[n_three] cholesky_factor_corr[3] L_three;
array[joint] cholesky_factor_corr[n_terms] L_joint; // in place of those: Rho, of all the terms
vector[Q] gamma_std;
vector<lower=0>[Q] Psi;
vector<lower=0, upper=1>[n_serial] serial_share; // uniform
vector[n_serial] log_range; // in median gaps between visits
vector[sum(K_variance)] tau_std;
vector<lower=0>[M] a;
vector<lower=0>[M] b;
