{
  #include shared/units.stan

  #include priors/paper.stan
}
