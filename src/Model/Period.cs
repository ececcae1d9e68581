using System.Globalization;

namespace LangPipe.Model;

/// <summary>
/// The <see cref="Calendar"/> times from <paramref name="Start"/> to just before <paramref name="End"/>.
/// </summary>
internal readonly record struct Period(double Start, double End)
{
    public int FirstYear => (int)Start;

    public int LastYear => (int)Math.Ceiling(End) - 1;

    public double Years => Math.Max(0, End - Start);

    /// <summary>Both are included.</summary>
    public static Period OfYears(int first, int last) => new(first, last + 1);

    public bool Contains(double time) => time >= Start && time < End;

    /// <summary>It has no <see cref="Years"/> where the two do not meet.</summary>
    public Period Within(Period other) => new(Math.Max(Start, other.Start), Math.Min(End, other.End));

    public Period InYear(int year) => Within(OfYears(year, year));

    /// <summary>"1997 to 2022", or with days where it starts or ends within a year.</summary>
    public override string ToString()
    {
        if (double.IsInteger(Start) && double.IsInteger(End))
        {
            return FirstYear == LastYear ? $"{FirstYear}" : $"{FirstYear} to {LastYear}";
        }

        return string.Create(
            CultureInfo.InvariantCulture,
            $"{Calendar.DayOf(Start):yyyy-MM-dd} to {Calendar.DayOf(End - Calendar.HalfDay):yyyy-MM-dd}");
    }
}
