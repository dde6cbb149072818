Module nag_precisions
  Use, Intrinsic :: iso_c_binding, Only: c_double
  Implicit None
  Private
  Integer, Parameter, Public :: wp = c_double
End Module nag_precisions
