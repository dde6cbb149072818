! The support routines, keyword arguments, and an error inside an output statement.
Program support
  Use nag_library, Only: a00aaf, a00acf, price => s30aaf, s15agf, x01aaf, x01abf, x02ajf, x02akf, &
    x02alf, x02amf, x02bbf, x06aaf, x06abf, x06acf, x06adf, x06aff, x06ahf, x06xaf
  Use nag_precisions, Only: wp
  Implicit None
  Real (Kind=wp) :: p(1, 1)
  Integer :: ifail

  If (x01aaf(0.0_wp) /= Acos(-1.0_wp)) Error Stop 'x01aaf'
  If (x01abf(0.0_wp) /= 0.57721566490153286_wp) Error Stop 'x01abf'
  If (x02ajf() /= Epsilon(p)/2 .Or. x02alf() /= Huge(p)) Error Stop 'x02ajf or x02alf'
  If (x02akf() /= Tiny(p) .Or. x02amf() /= Nearest(Tiny(p), 1.0)) Error Stop 'x02akf or x02amf'
  If (x02bbf(0.0_wp) /= Huge(ifail)) Error Stop 'x02bbf'
  If (.Not. a00acf()) Error Stop 'a00acf'

  ifail = 1
  Call x06aaf(0, ifail)
  If (ifail /= 1) Error Stop 'x06aaf took 0'
  Call x06aaf(3, ifail)
  If (ifail /= 0 .Or. x06acf() /= 1 + 2*x06xaf()) Error Stop 'x06aaf or x06acf'
  If (Any([x06abf(), x06adf(), x06aff(), x06ahf()] /= [1, 0, 0, 0])) Error Stop 'chapter X06'

  Call price(calput='Call', x=[58.0_wp], t=[0.7_wp], m=1, n=1, s=55.0_wp, r=0.1_wp, q=0.0_wp, &
    sigma=0.3_wp, ldp=1, p=p, ifail=ifail)
  Print '(F6.4)', p
  Call a00aaf
  Print *, s15agf(-30.0_wp, ifail)
  Print *, 'not reached'
End Program support
