matrix[Q, n_beta_max] beta_std
  = uncentre_means(padded(beta_free, n_beta, n_beta_max), U_at, U_mean, U_sd);
matrix[Q, P_max] sigma_std = padded(sigma_free, P, P_max);
matrix[n_terms, n_terms] root = joint ? L_joint[1] : separate_factor(L_two, L_three, P);
