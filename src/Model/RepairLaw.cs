namespace LangPipe.Model;

/// <summary>How the lengths of repairs vary about their mean. The default is the exponential law.</summary>
/// <param name="Spread">
/// The standard deviation of a lognormal law, as a share of the mean; 0 where every repair takes the same time.
/// </param>
internal readonly record struct RepairLaw(double? Spread)
{
    public static RepairLaw Fixed => new(0);

    public bool IsExponential => Spread is null;
}

/// <summary>The mean number of repairs that a year of work would finish, and their law.</summary>
internal readonly record struct RepairPace(double Rate, RepairLaw Law);
