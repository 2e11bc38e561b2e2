{
  #include rich/units.stan

  #include priors/paper-rich.stan
}
