using LangPipe.Model;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>For this part of a year, a customer can go so long without supply. Both are in years.</summary>
internal readonly record struct ReserveBand(double Years, double Reserve);

/// <summary>
/// How long each customer can go without supply. A building that cools by Newton's law with the time constant β lasts
/// β·ln((indoor − outdoor) / (lowest indoor − outdoor)), once any store has run out, and for ever in milder weather.
/// </summary>
internal sealed class Reserves
{
    /// <summary>More temperatures than this are merged with their neighbours, which moves no figure by 0.01%.</summary>
    private const int MostBands = 256;

    /// <summary>In kelvin. A building that tends to just its lowest temperature never gets there.</summary>
    private const double Rounding = 1e-9;

    private readonly ComposedModel model;

    /// <summary>The reserves of a building with a cooling time of 1.</summary>
    private readonly ReserveBand[] cooling;

    private Reserves(ComposedModel model)
    {
        this.model = model;
        cooling = Merged([
            .. from band in ClimateBand.ColdestOf(model.Harm.Climate, model.Assumptions.Season)
               let reserve = Cooling(band.Temperature, 1)
               where reserve is not null
               select new ReserveBand(band.Years, reserve.Value),
        ]);
    }

    public int CustomerCount => model.Customers.Length;

    /// <summary>Every reserve that some customer has at some time.</summary>
    public double[] Lengths => field ??=
    [
        .. model.Customers.Select(customer => customer.Needs).DistinctBy(needs => (needs?.Reserve, needs?.CoolingTime))
            .SelectMany(BandsOf).Select(band => band.Reserve),
    ];

    /// <summary>Null where no customer has one.</summary>
    public static Reserves? Of(ComposedModel model) =>
        Array.Exists(model.Customers, customer => customer.Needs?.HasReserve == true) ? new Reserves(model) : null;

    public bool Has(int customer) => model.Customers[customer].Needs?.HasReserve == true;

    /// <summary>From the shortest reserve up. There are none for the times at which no outage does harm.</summary>
    public IEnumerable<ReserveBand> BandsOf(int customer) => BandsOf(model.Customers[customer].Needs);

    /// <summary>
    /// For how many years a customer can lack a share of its supply; null if for ever, or if it has no reserve. The
    /// fall of a building's temperature then tends to that share of indoor less outdoor.
    /// </summary>
    public double? Lasts(int customer, double outdoor, double lack) => model.Customers[customer].Needs switch
    {
        { CoolingTime: { } beta, Reserve: var reserve } => ((reserve ?? 0) / lack) + (beta * Cooling(outdoor, lack)),
        var needs => needs?.Reserve / lack,
    };

    private static ReserveBand[] Merged(ReserveBand[] bands)
    {
        if (bands.Length <= MostBands)
        {
            return bands;
        }

        var width = Math.Log(bands[^1].Reserve / bands[0].Reserve) / MostBands;
        return
        [
            .. from band in bands
               group band by Math.Floor(Math.Log(band.Reserve) / width) into near
               let years = near.Sum(band => band.Years)
               select new ReserveBand(years, near.Sum(band => band.Years * band.Reserve) / years),
        ];
    }

    /// <summary>The time that a building takes to cool too far, in its cooling times; null if it never does.</summary>
    private double? Cooling(double outdoor, double lack)
    {
        var (indoor, lowest) = (model.Harm.Indoor, model.Harm.LowestIndoor);
        var held = indoor - (lack * (indoor - outdoor));
        return held < lowest - Rounding ? Math.Log(((indoor - held) / (lowest - held))!.Value) : null;
    }

    private IEnumerable<ReserveBand> BandsOf(CustomerNeeds? needs) => needs switch
    {
        { CoolingTime: { } beta } =>
            cooling.Select(band => band with { Reserve = (needs.Reserve ?? 0) + (beta * band.Reserve) }),
        { Reserve: { } reserve } => [new ReserveBand(model.Assumptions.Season, reserve)],
        _ => [],
    };
}
