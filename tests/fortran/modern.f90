! legacy.f again, through the module and by the long names.
Program modern
  Use nag_library
  Implicit None
  Include 'arguments.inc'
  Integer :: status

  Do
    Read (*, args, Iostat=status)
    If (status /= 0) Exit
    Select Case (name)
    Case ('s30aaf')
      Call nagf_specfun_opt_bsm_price(calput, m, n, x, s(1), t, sigma(1), r(1), q(1), p, ldp, &
        ifail)
    Case ('s30abf')
      Call nagf_specfun_opt_bsm_greeks(calput, m, n, x, s(1), t, sigma(1), r(1), q(1), p, ldp, &
        delta, gamma, vega, theta, rho, crho, vanna, charm, speed, colour, zomma, vomma, ifail)
    Case ('s30baf')
      Call nagf_specfun_opt_lookback_fls_price(calput, m, n, sm, s(1), t, sigma(1), r(1), q(1), p, &
        ldp, ifail)
    Case ('s30bbf')
      Call nagf_specfun_opt_lookback_fls_greeks(calput, m, n, sm, s(1), t, sigma(1), r(1), q(1), &
        p, ldp, delta, gamma, vega, theta, rho, crho, vanna, charm, speed, colour, zomma, vomma, &
        ifail)
    Case ('s30caf')
      Call nagf_specfun_opt_binary_con_price(calput, m, n, x, s(1), k(1), t, sigma(1), r(1), q(1), &
        p, ldp, ifail)
    Case ('s30cbf')
      Call nagf_specfun_opt_binary_con_greeks(calput, m, n, x, s(1), k(1), t, sigma(1), r(1), &
        q(1), p, ldp, delta, gamma, vega, theta, rho, crho, vanna, charm, speed, colour, zomma, &
        vomma, ifail)
    Case ('s30ccf')
      Call nagf_specfun_opt_binary_aon_price(calput, m, n, x, s(1), t, sigma(1), r(1), q(1), p, &
        ldp, ifail)
    Case ('s30cdf')
      Call nagf_specfun_opt_binary_aon_greeks(calput, m, n, x, s(1), t, sigma(1), r(1), q(1), p, &
        ldp, delta, gamma, vega, theta, rho, crho, vanna, charm, speed, colour, zomma, vomma, &
        ifail)
    Case ('s30saf')
      Call nagf_specfun_opt_asian_geom_price(calput, m, n, x, s(1), t, sigma(1), r(1), b(1), p, &
        ldp, ifail)
    Case ('s30sbf')
      Call nagf_specfun_opt_asian_geom_greeks(calput, m, n, x, s(1), t, sigma(1), r(1), b(1), p, &
        ldp, delta, gamma, vega, theta, rho, crho, vanna, charm, speed, colour, zomma, vomma, &
        ifail)
    Case ('s30jaf')
      Call nagf_specfun_opt_jumpdiff_merton_price(calput, m, n, x, s(1), t, sigma(1), r(1), &
        lambda(1), jvol(1), p, ldp, ifail)
    Case ('s30jbf')
      Call nagf_specfun_opt_jumpdiff_merton_greeks(calput, m, n, x, s(1), t, sigma(1), r(1), &
        lambda(1), jvol(1), p, ldp, delta, gamma, vega, theta, rho, vanna, charm, speed, colour, &
        zomma, vomma, ifail)
    Case ('s30naf')
      Call nagf_specfun_opt_heston_price(calput, m, n, x, s(1), t, sigmav(1), kappa(1), corr(1), &
        var0(1), eta(1), grisk(1), r(1), q(1), p, ldp, ifail)
    Case ('s30nbf')
      Call nagf_specfun_opt_heston_greeks(calput, m, n, x, s(1), t, sigmav(1), kappa(1), corr(1), &
        var0(1), eta(1), grisk(1), r(1), q(1), p, ldp, delta, gamma, vega, theta, rho, vanna, &
        charm, speed, zomma, vomma, ifail)
    Case ('s30ndf')
      Call nagf_specfun_opt_heston_more_greeks(calput, m, n, x, s(1), t, sigmav(1), kappa(1), &
        corr(1), var0(1), eta(1), grisk(1), r, q, p, ldp, delta, gamma, vega, theta, rho, vanna, &
        charm, speed, zomma, vomma, dpdx, dpdq, dpdeta, dpdkap, dpdsig, dpdcor, dpdgri, ifail)
    Case ('s30faf')
      Call nagf_specfun_opt_barrier_std_price(calput, type, m, n, x, s(1), h(1), k(1), t, &
        sigma(1), r(1), q(1), p, ldp, ifail)
    Case ('s30qcf')
      Call nagf_specfun_opt_amer_bs_price(calput, m, n, x, s(1), t, sigma(1), r(1), q(1), p, ldp, &
        ifail)
    Case ('s30acf')
      Call nagf_specfun_opt_imp_vol(calput, n, p, k, s0, t, r, sigma, mode, ivalid, ifail)
    Case ('s30ncf')
      Call nagf_specfun_opt_heston_term(calput, m, numts, x, fwd(1), disc(1), ts, t(1), alpha, &
        lambda, corr, sigmat, var0(1), p, ifail)
    Case ('d03ncf')
      Call nagf_pde_dim1_blackscholes_fd(kopt, x(1), mesh, ns, s, nt, t, tdpar, r, q, sigma, &
        alpha(1), ntkeep, f, theta, delta, gamma, lambda, rho, ldf, work, iwork, ifail)
    Case ('d03ndf')
      Call nagf_pde_dim1_blackscholes_closed(kopt, x(1), s(1), t(1), tmat(1), tdpar, r, q, sigma, &
        f(1), theta(1), delta(1), gamma(1), lambda(1), rho(1), ifail)
    Case ('d03nef')
      Call nagf_pde_dim1_blackscholes_means(t0(1), tmat(1), ntd, td, phid, phiav, work, 100, &
        ifail)
    Case ('s15abf')
      y(1) = nagf_specfun_cdf_normal(x(1), ifail)
    Case ('s15acf')
      y(1) = nagf_specfun_compcdf_normal(x(1), ifail)
    Case ('s15adf')
      y(1) = nagf_specfun_erfc_real(x(1), ifail)
    Case ('s15aef')
      y(1) = nagf_specfun_erf_real(x(1), ifail)
    Case ('s15aff')
      y(1) = nagf_specfun_dawson(x(1), ifail)
    Case ('s15agf')
      y(1) = nagf_specfun_erfcx_real(x(1), ifail)
    Case ('s15ddf')
      w(1) = nagf_specfun_erfc_complex(z(1), ifail)
    Case ('s15apf')
      Call nagf_specfun_cdf_normal_vector(n, x, f, ifail)
    Case ('s15aqf')
      Call nagf_specfun_compcdf_normal_vector(n, x, f, ifail)
    Case ('s15arf')
      Call nagf_specfun_erfc_real_vector(n, x, f, ifail)
    Case ('s15asf')
      Call nagf_specfun_erf_real_vector(n, x, f, ifail)
    Case ('s15atf')
      Call nagf_specfun_dawson_vector(n, x, f, ifail)
    Case ('s15auf')
      Call nagf_specfun_erfcx_real_vector(n, x, f, ivalid, ifail)
    Case ('s15drf')
      Call nagf_specfun_erfc_complex_vector(n, z, w, ivalid, ifail)
    End Select
    Write (*, args)
  End Do
End Program modern
