# The one list of products. ROUTINES are NAG's grid routines, which nag/ describes.
#
# add_closed_form compiles products/NAME.c into the jobs NAME_price and NAME_greeks.
# add_product compiles the folder products/NAME, whose files define the JOBS: scalar*.c for single
# numbers, unbounded*.c for the cold path, and the others for each vector instruction set.

add_closed_form(black_scholes ROUTINES s30aac s30abc
                VECTOR black_scholes/tile.c black_scholes/batch.c SCALAR black_scholes/single.c)
add_product(implied_vol JOBS implied_vol)
add_closed_form(cash_or_nothing ROUTINES s30cac s30cbc)
add_closed_form(asset_or_nothing ROUTINES s30ccc s30cdc)
add_closed_form(geometric_asian ROUTINES s30sac s30sbc)
add_closed_form(lookback ROUTINES s30bac s30bbc)
add_closed_form(barrier ROUTINES s30fac)
add_closed_form(merton ROUTINES s30jac s30jbc)
add_closed_form(bjerksund_stensland PRICE_ONLY ROUTINES s30qcc)
add_product(heston JOBS heston_price heston_greeks ROUTINES s30nac s30nbc s30ndc)
add_product(american JOBS american_price american_greeks american_implied_vol)
add_product(special)
