! Prices calls for three strikes and two expiries, then implies the volatility back.
!   gfortran s30aaf.f90 -I$NAGDIR/nag_interface_blocks $NAGDIR/lib/libnag_nag.a -lm -lpthread -ldl
Program calls
  Use nag_library, Only: nag_wp, s30aaf, s30acf
  Implicit None
  Integer, Parameter :: m = 3, n = 2
  Real (Kind=nag_wp), Parameter :: s = 55, sigma = 0.3_nag_wp, r = 0.1_nag_wp, q = 0
  Real (Kind=nag_wp), Parameter :: x(m) = [58, 60, 62], t(n) = [0.7_nag_wp, 0.8_nag_wp]
  Real (Kind=nag_wp) :: p(m, n), implied(m)
  Integer :: i, ifail, ivalid(m)

  ifail = 0 ! On an error, print it and stop.
  Call s30aaf('C', m, n, x, s, t, sigma, r, q, p, m, ifail)
  Call s30acf('C', m, p(:, 1), x, Spread(s, 1, m), Spread(t(1), 1, m), Spread(r, 1, m), implied, &
    1, ivalid, ifail)

  Print '(A)', '  Strike  T = 0.7  T = 0.8  Implied'
  Print '(F8.1, 3F9.4)', (x(i), p(i, :), implied(i), i = 1, m)
End Program calls
