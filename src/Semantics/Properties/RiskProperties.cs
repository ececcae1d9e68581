using LangPipe.Model;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The settings of <c>assume</c> that sort segments into classes of risk.</summary>
internal static class RiskProperties
{
    public static readonly PropertySpec LikelihoodClasses = Limits(
        "likelihood_classes",
        "The four rates of failure per length at which classes 2 to 5 of likelihood begin.",
        Dimension.Rate / Dimension.Length);

    public static readonly PropertySpec ConsequenceClasses = Limits(
        "consequence_classes",
        "The four costs of one failure at which classes 2 to 5 of consequence begin.",
        Dimension.Money);

    public static RiskLimits LimitsIn(Settings assumed) =>
        new(assumed[LikelihoodClasses]?.Value.List, assumed[ConsequenceClasses]?.Value.List);

    private static PropertySpec Limits(string name, string summary, Dimension dimension) =>
        new(name, summary, new DataType(DataKind.List, dimension))
        {
            Range = new("four amounts above 0, each greater than the last", value =>
                value.List.Length == RiskLimits.Classes - 1
                && value.List.Zip(value.List.Prepend(0)).All(step => step.First > step.Second)),
        };
}
