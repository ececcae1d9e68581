namespace LangPipe.Model;

/// <summary>Dates as real years, so that 1 January 2023 is 2023.0 and ages are differences.</summary>
internal static class Calendar
{
    public const double HalfDay = 0.5 / 365;

    public static double TimeOf(DateOnly day) => day.Year + ((day.DayOfYear - 1.0) / DaysIn(day.Year));

    public static DateOnly DayOf(double time)
    {
        // A time that was made from a day may have been rounded to just before it.
        const double Rounding = 1e-6;
        var year = Math.Clamp((int)time, DateOnly.MinValue.Year, DateOnly.MaxValue.Year);
        var days = Math.Clamp(((time - year) * DaysIn(year)) + Rounding, 0, DaysIn(year) - 1);
        return new DateOnly(year, 1, 1).AddDays((int)days);
    }

    /// <summary>When the next day begins.</summary>
    public static double EndOfDay(double time)
    {
        var day = DayOf(time);
        return day.Year + ((double)day.DayOfYear / DaysIn(day.Year));
    }

    /// <summary>A bare year means 1 July.</summary>
    public static double MiddleOf(int year) => TimeOf(new DateOnly(year, 7, 1));

    private static int DaysIn(int year) => DateTime.IsLeapYear(year) ? 366 : 365;
}
