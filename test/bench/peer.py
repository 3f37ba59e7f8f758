"""Values bullet loans as callable bonds on QuantLib's Hull-White tree. JSON in, JSON out."""
import json
import sys
import time

import QuantLib as ql

request = json.load(sys.stdin)
date = ql.DateParser.parseISO
today = date(request["asOf"])
ql.Settings.instance().evaluationDate = today
pillars = request["discounts"]
curve = ql.DiscountCurve([date(day) for day, _ in pillars], [factor for _, factor in pillars], ql.Actual365Fixed())
model = ql.HullWhite(ql.YieldTermStructureHandle(curve), request["meanReversion"], request["volatility"])
engine = ql.TreeCallableFixedRateBondEngine(model, request["steps"])


def callable_bond(loan):
    dates = [date(day) for day in loan["dates"]]
    calls = ql.CallabilitySchedule()
    for day in dates[1:-1]:
        calls.append(ql.Callability(ql.BondPrice(100, ql.BondPrice.Clean), ql.Callability.Call, day))
    rules = (ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, ql.Period(ql.Quarterly), ql.DateGeneration.Backward, False)
    schedule = ql.Schedule(dates, *rules)
    day_count = ql.Thirty360(ql.Thirty360.BondBasis)
    bond = ql.CallableFixedRateBond(0, 100, schedule, [loan["rate"]], day_count, ql.Unadjusted, 100, dates[0], calls)
    bond.setPricingEngine(engine)
    return bond


# Only the valuation is timed, not the building of the bonds, and the best of three passes counts.
passes = []
for _ in range(3):
    bonds = [callable_bond(loan) for loan in request["loans"]]
    start = time.perf_counter()
    values = [bond.NPV() / 100 for bond in bonds]
    passes.append(time.perf_counter() - start)
json.dump({"version": ql.__version__, "values": values, "seconds": min(passes)}, sys.stdout)
