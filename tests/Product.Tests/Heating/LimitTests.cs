using System.Text.Json;
using LangPipe.Product.Tests.Customers;

namespace LangPipe.Product.Tests.Heating;

/// <summary>Who keeps their limits, what is to blame, and a schedule that holds them.</summary>
public class LimitTests
{
    private const int Start = 2030;
    private const int Years = 4;

    [Fact]
    public void Each_receiver_is_told_by_the_limit_that_it_misses()
    {
        // The lane fails most, and the trunk alone outlasts the reserve.
        var json = Langpipe.JsonOf("""
            source plant
            segment trunk { failure_rate = 0.2 /yr; repair_time = fixed(20 h) }
            segment lane { failure_rate = 5 /yr; repair_time = fixed(4 h) }
            receiver cold { reserve = 8 h; min_no_long_interruption = 0.9; min_availability = 0.9 }
            receiver dry { min_availability = 0.999 }
            receiver fine { max_outage = 30 h }
            receiver free
            connect plant -> trunk -> lane -> cold -> dry -> fine -> free
            """);

        Assert.Equal(["trunk"], Blamed("cold"));
        Assert.Equal(["lane", "trunk"], Blamed("dry"));
        Near.Equal(0.2 / -Math.Log(0.9), json.Number("receivers.cold.limit_used"), 5e-3);
        Assert.True(json.At("receivers.fine.meets_limits").GetBoolean());
        Assert.False(json.At("receivers.free").Has("meets_limits"));
        Near.Equal(20 / 8.76 / ((24 / 8.76) + (0.2 / -Math.Log(0.9))),
            json.Number("segments.lane.share_of_missed_limits"), 5e-3);

        string[] Blamed(string name) =>
            [.. json.At($"receivers.{name}.to_blame").EnumerateArray().Select(one => one.GetString()!)];
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_schedule_holds_the_limit_for_the_least_that_any_years_of_renewal_cost(int seed)
    {
        string[] choices =
            [.. Enumerable.Range(Start, Years).Select(year => $"replace_in = {year}"), $"keep_until = {Start + Years}"];
        var all = (from first in choices
                   from second in choices
                   let plan = Langpipe.JsonOf(Ageing(seed, 1e-9, first, second)).At("schedule")
                   select (Lowest: Lowest(plan), Cost: plan.Number("present_cost"))).ToList();
        var limit = double.Lerp(all.MinBy(plan => plan.Cost).Lowest, all.Max(plan => plan.Lowest), 0.05 * seed * seed);

        var found = Langpipe.JsonOf(Ageing(seed, limit)).At("schedule");

        Assert.InRange(Lowest(found), limit, 1);
        Assert.True(found.Number("present_cost") > all.Min(plan => plan.Cost));
        Near.Equal(all.Where(plan => plan.Lowest >= limit).Min(plan => plan.Cost), found.Number("present_cost"), 1e-6);
    }

    [Fact]
    public void A_limit_that_no_plan_can_hold_is_refused_by_name()
    {
        var call = Langpipe.On(Ageing(1, 0.99999));

        Assert.Equal(3, call.Exit);
        Assert.Contains("min_no_long_interruption of 0.99999 in 2030", call.Error);
    }

    [Fact]
    public void A_steady_policy_says_that_it_does_not_hold_the_limit()
    {
        var model = Ageing(1, 0.99999);

        Assert.Contains(
            "A schedule holds it", Langpipe.JsonOf(model[..model.IndexOf("strategy")] + "strategy stationary").Notes());
    }

    private static double Lowest(JsonElement plan) => plan.Numbers("years", "lowest_no_long_interruption").Min();

    /// <summary>Without the link the small plant gives half the load. New pipe is mended by another law.</summary>
    private static string Ageing(int seed, double limit, string first = "", string second = "")
    {
        var random = new Random(seed);
        return FormattableString.Invariant($$"""
            pipe Old {
              lifetime = weibull(shape: 5, scale: 60 yr, per: 100 m); replace_with = New
              repair_time = fixed({{random.Next(15, 30)}} h); repair_cost = 5000 EUR; replacement_cost = 600 EUR/m
            }
            pipe New { failure_rate = 0.02 /km/yr; repair_time = lognormal(mean: 12 h, spread: 6 h) }
            source big
            source small { capacity = 500 kW }
            segment link : Old { length = {{random.Next(3, 9)}}00 m; age = {{random.Next(35, 50)}} yr; {{first}} }
            segment spur : Old { length = {{random.Next(3, 9)}}00 m; age = {{random.Next(35, 50)}} yr; {{second}} }
            junction tee
            receiver flats { demand = 1 MW; reserve = 6 h; min_no_long_interruption = {{limit:0.############}} }
            connect big -> link -> tee -> spur -> flats
            connect small -> tee
            strategy schedule { start = {{Start}}; horizon = {{Years}} yr; discount_rate = 4% }
            """);
    }
}
