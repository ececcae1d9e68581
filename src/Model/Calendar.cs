namespace LangPipe.Model;

/// <summary>Dates as real years, so that 1 January 2023 is 2023.0 and ages are differences.</summary>
internal static class Calendar
{
    public static double TimeOf(DateOnly day) =>
        day.Year + ((day.DayOfYear - 1) / (DateTime.IsLeapYear(day.Year) ? 366.0 : 365.0));

    /// <summary>A bare year means 1 July.</summary>
    public static double MiddleOf(int year) => TimeOf(new DateOnly(year, 7, 1));
}
