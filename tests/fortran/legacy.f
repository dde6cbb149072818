C     Calls the routine that each namelist on standard input names, in
C     FORTRAN 77 with no interfaces, and writes all the arguments back.
      PROGRAM LEGACY
      INCLUDE 'arguments.inc'
      DOUBLE PRECISION S15ABF, S15ACF, S15ADF, S15AEF, S15AFF, S15AGF
      COMPLEX*16 S15DDF
   10 READ (*, ARGS, END=20)
      IF (NAME .EQ. 's30aaf') CALL S30AAF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), Q(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30abf') CALL S30ABF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), Q(1), P, LDP, DELTA, GAMMA, VEGA, THETA, RHO,
     +    CRHO, VANNA, CHARM, SPEED, COLOUR, ZOMMA, VOMMA, IFAIL)
      IF (NAME .EQ. 's30baf') CALL S30BAF(CALPUT, M, N, SM, S(1), T,
     +    SIGMA(1), R(1), Q(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30bbf') CALL S30BBF(CALPUT, M, N, SM, S(1), T,
     +    SIGMA(1), R(1), Q(1), P, LDP, DELTA, GAMMA, VEGA, THETA, RHO,
     +    CRHO, VANNA, CHARM, SPEED, COLOUR, ZOMMA, VOMMA, IFAIL)
      IF (NAME .EQ. 's30caf') CALL S30CAF(CALPUT, M, N, X, S(1), K(1),
     +    T, SIGMA(1), R(1), Q(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30cbf') CALL S30CBF(CALPUT, M, N, X, S(1), K(1),
     +    T, SIGMA(1), R(1), Q(1), P, LDP, DELTA, GAMMA, VEGA, THETA,
     +    RHO, CRHO, VANNA, CHARM, SPEED, COLOUR, ZOMMA, VOMMA, IFAIL)
      IF (NAME .EQ. 's30ccf') CALL S30CCF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), Q(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30cdf') CALL S30CDF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), Q(1), P, LDP, DELTA, GAMMA, VEGA, THETA, RHO,
     +    CRHO, VANNA, CHARM, SPEED, COLOUR, ZOMMA, VOMMA, IFAIL)
      IF (NAME .EQ. 's30saf') CALL S30SAF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), B(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30sbf') CALL S30SBF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), B(1), P, LDP, DELTA, GAMMA, VEGA, THETA, RHO,
     +    CRHO, VANNA, CHARM, SPEED, COLOUR, ZOMMA, VOMMA, IFAIL)
      IF (NAME .EQ. 's30jaf') CALL S30JAF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), LAMBDA(1), JVOL(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30jbf') CALL S30JBF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), LAMBDA(1), JVOL(1), P, LDP, DELTA, GAMMA,
     +    VEGA, THETA, RHO, VANNA, CHARM, SPEED, COLOUR, ZOMMA, VOMMA,
     +    IFAIL)
      IF (NAME .EQ. 's30naf') CALL S30NAF(CALPUT, M, N, X, S(1), T,
     +    SIGMAV(1), KAPPA(1), CORR(1), VAR0(1), ETA(1), GRISK(1), R(1),
     +    Q(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30nbf') CALL S30NBF(CALPUT, M, N, X, S(1), T,
     +    SIGMAV(1), KAPPA(1), CORR(1), VAR0(1), ETA(1), GRISK(1), R(1),
     +    Q(1), P, LDP, DELTA, GAMMA, VEGA, THETA, RHO, VANNA, CHARM,
     +    SPEED, ZOMMA, VOMMA, IFAIL)
      IF (NAME .EQ. 's30ndf') CALL S30NDF(CALPUT, M, N, X, S(1), T,
     +    SIGMAV(1), KAPPA(1), CORR(1), VAR0(1), ETA(1), GRISK(1), R, Q,
     +    P, LDP, DELTA, GAMMA, VEGA, THETA, RHO, VANNA, CHARM, SPEED,
     +    ZOMMA, VOMMA, DPDX, DPDQ, DPDETA, DPDKAP, DPDSIG, DPDCOR,
     +    DPDGRI, IFAIL)
      IF (NAME .EQ. 's30faf') CALL S30FAF(CALPUT, TYPE, M, N, X, S(1),
     +    H(1), K(1), T, SIGMA(1), R(1), Q(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30qcf') CALL S30QCF(CALPUT, M, N, X, S(1), T,
     +    SIGMA(1), R(1), Q(1), P, LDP, IFAIL)
      IF (NAME .EQ. 's30acf') CALL S30ACF(CALPUT, N, P, K, S0, T, R,
     +    SIGMA, MODE, IVALID, IFAIL)
      IF (NAME .EQ. 's30ncf') CALL S30NCF(CALPUT, M, NUMTS, X, FWD(1),
     +    DISC(1), TS, T(1), ALPHA, LAMBDA, CORR, SIGMAT, VAR0(1), P,
     +    IFAIL)
      IF (NAME .EQ. 'd03ncf') CALL D03NCF(KOPT, X(1), MESH, NS, S, NT,
     +    T, TDPAR, R, Q, SIGMA, ALPHA(1), NTKEEP, F, THETA, DELTA,
     +    GAMMA, LAMBDA, RHO, LDF, WORK, IWORK, IFAIL)
      IF (NAME .EQ. 'd03ndf') CALL D03NDF(KOPT, X(1), S(1), T(1),
     +    TMAT(1), TDPAR, R, Q, SIGMA, F(1), THETA(1), DELTA(1),
     +    GAMMA(1), LAMBDA(1), RHO(1), IFAIL)
      IF (NAME .EQ. 'd03nef') CALL D03NEF(T0(1), TMAT(1), NTD, TD, PHID,
     +    PHIAV, WORK, 100, IFAIL)
      IF (NAME .EQ. 's15abf') Y(1) = S15ABF(X(1), IFAIL)
      IF (NAME .EQ. 's15acf') Y(1) = S15ACF(X(1), IFAIL)
      IF (NAME .EQ. 's15adf') Y(1) = S15ADF(X(1), IFAIL)
      IF (NAME .EQ. 's15aef') Y(1) = S15AEF(X(1), IFAIL)
      IF (NAME .EQ. 's15aff') Y(1) = S15AFF(X(1), IFAIL)
      IF (NAME .EQ. 's15agf') Y(1) = S15AGF(X(1), IFAIL)
      IF (NAME .EQ. 's15ddf') W(1) = S15DDF(Z(1), IFAIL)
      IF (NAME .EQ. 's15apf') CALL S15APF(N, X, F, IFAIL)
      IF (NAME .EQ. 's15aqf') CALL S15AQF(N, X, F, IFAIL)
      IF (NAME .EQ. 's15arf') CALL S15ARF(N, X, F, IFAIL)
      IF (NAME .EQ. 's15asf') CALL S15ASF(N, X, F, IFAIL)
      IF (NAME .EQ. 's15atf') CALL S15ATF(N, X, F, IFAIL)
      IF (NAME .EQ. 's15auf') CALL S15AUF(N, X, F, IVALID, IFAIL)
      IF (NAME .EQ. 's15drf') CALL S15DRF(N, Z, W, IVALID, IFAIL)
      WRITE (*, ARGS)
      GO TO 10
   20 END
