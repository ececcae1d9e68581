using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Reinforcement;
using static LangPipe.Semantics.Properties.ModelProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>What a model asks: its strategy, its funding and its crews.</summary>
internal sealed class QuestionLowering(BindingContext context)
{
    public Strategy? LowerStrategy()
    {
        var declaration = TheOnly(context.Declared<StrategyDeclaration>(), "a strategy");
        switch (declaration?.Kind.Text)
        {
            case null:
                return null;
            case "stationary":
                var settings = context.Properties.Evaluate(declaration.Body.Properties, Stationary);
                var works = Enum.Parse<Works>(settings.Text(ModelProperties.Works) ?? "summer", ignoreCase: true);
                return new StationaryStrategy(works, settings.Number(Budget), settings.Number(DiscountRate));
            case "schedule":
                return LowerSchedule(declaration);
            default:
                context.Diagnostics.Add(DeclarationErrors.UnknownStrategy(declaration.Kind));
                return null;
        }
    }

    /// <summary><paramref name="model"/> has its strategy and assumptions, which give the first year.</summary>
    public FundingQuestion? LowerFunding(ComposedModel model)
    {
        const int UsualHorizon = 50;
        if (TheOnly(context.Declared<FundingDeclaration>(), "`funding`") is not { } declaration)
        {
            return null;
        }

        var schema = FundingProperties.Funding;
        var settings = context.Properties.Evaluate(declaration.Body.Properties, schema);
        var start = (model.Strategy as ScheduleStrategy)?.Start ?? model.Assumptions.Year;
        var isKnown = context is { HasSoundAssumptions: true, HasFailedImport: false, HasUnreadTable: false }
            && (model.Strategy is not null || !context.Declared<StrategyDeclaration>().Any());
        if (isKnown && start is null)
        {
            Missing(declaration, schema, "a first year", "add, for example, `assume { year = 2027 }`");
        }
        else if (isKnown && model.Network.SegmentCount == 0)
        {
            Missing(declaration, schema, "segments", "declare or import the pipe that it is to pay for");
        }

        return new FundingQuestion(
            start ?? 0,
            settings.Whole(FundingProperties.Horizon) ?? UsualHorizon,
            settings.Number(FundingProperties.Budget),
            settings.Number(FundingProperties.MaxFailures),
            settings.Number(FundingProperties.MaxBadShare));
    }

    /// <summary>Call it last: what is built renumbers the elements.</summary>
    public ComposedModel WithReinforcement(ComposedModel model) =>
        new ReinforcementLowering(context, TheOnly(context.Declared<ReinforceDeclaration>(), "`reinforce`"))
            .Lower(model);

    public CrewQuestion? LowerCrews(bool hasComponents)
    {
        if (TheOnly(context.Declared<CrewsDeclaration>(), "`crews`") is not { } declaration)
        {
            return null;
        }

        var settings = context.Properties.Evaluate(declaration.Body.Properties, Crews);
        var crews = new CrewQuestion(
            settings.Whole(Count),
            settings.Number(MaxWait),
            settings.Number(MinLoad),
            settings.Number(Calls),
            settings.Number(ServiceTime));
        if (crews is { Count: null, MaxWait: null, MinLoad: null } && !settings.IsBroken)
        {
            const string Hint = "`max_wait = 1 h` asks how many crews keep the wait under an hour";
            Missing(declaration, Crews, "`count`, `max_wait` or `min_load`", Hint);
        }

        var needsComponents = crews.Calls is null || crews.ServiceTime is null;
        if (needsComponents && !hasComponents && !settings.IsBroken && !context.HasFailedImport)
        {
            Missing(declaration, Crews, "`calls` and `service_time`", "there are no segments to take them from");
        }

        return crews;
    }

    private ScheduleStrategy? LowerSchedule(StrategyDeclaration declaration)
    {
        var year = 0;
        var yearScope = new LocalScope(
            context.Parameters, new Dictionary<string, Bound> { ["year"] = new(DataType.PlainNumber, () => year) });
        PropertySpec[] ofYear = [Budget, ScheduleProperties.MaxFailures, GradeProperties.MaxBadShare];
        var byYear =
            declaration.Body.Properties.ToLookup(property => ofYear.Any(spec => spec.Name == property.Name.Text));
        var yearly = context.Properties.In(yearScope).Bind(byYear[true], Schedule);
        var settings = context.Properties.Evaluate(byYear[false], Schedule);
        if (settings.Whole(Start) is not { } start || settings.Whole(Horizon) is not { } horizon)
        {
            if (!settings.IsBroken)
            {
                const string Hint = "write, for example, `start = 2027; horizon = 30 yr`";
                Missing(declaration, Schedule, "`start` and `horizon`", Hint);
            }

            return null;
        }

        var goal = settings[ScheduleProperties.Goal];
        if (goal is ({ } written, { Text: not "cost" and var word }) && yearly[Budget] is null && !yearly.IsBroken)
        {
            context.Diagnostics.Add(ScheduleErrors.GoalWithoutBudget(written.Span, word));
        }

        WarnOfPricesByYear();
        var rate = settings.Number(DiscountRate);
        return new ScheduleStrategy(start, horizon, EachYear(Budget), rate ?? ScheduleStrategy.UsualDiscountRate)
        {
            IsDiscountRateAssumed = rate is null,
            Goal = Enum.Parse<PlanGoal>(goal?.Value.Text ?? "cost", ignoreCase: true),
            Inflation = settings.Number(ScheduleProperties.Inflation) ?? 0,
            MaxFailures = EachYear(ScheduleProperties.MaxFailures),
            MaxBadShare = EachYear(GradeProperties.MaxBadShare),
            ProjectCost = settings.Number(ScheduleProperties.ProjectCost) ?? 0,
            MinProjectLength = settings.Number(ScheduleProperties.MinProjectLength) ?? 0,
            DigAgainAfter = settings.Whole(ScheduleProperties.DigAgainAfter) ?? 0,
            ChangeMargin = settings.Number(ScheduleProperties.ChangeMargin) ?? ScheduleStrategy.UsualChangeMargin,
            RoadworksSaving = settings.Number(ScheduleProperties.RoadworksSaving) ?? 0,
        };

        double[]? EachYear(PropertySpec spec)
        {
            if (yearly[spec] is not { } property)
            {
                return null;
            }

            var values = new double[horizon];
            for (year = start; year < start + horizon; year++)
            {
                values[year - start] = context.Expressions.ValueOf(property.Bound)?.Number ?? 0;
            }

            return values;
        }
    }

    /// <summary>
    /// A parameter named <c>year</c> has one value, so a price made from it seems to rise and does not.
    /// </summary>
    private void WarnOfPricesByYear()
    {
        if (!context.Parameters.Declarations.ContainsKey(Year.Name))
        {
            return;
        }

        var prices = context.Files.Declarations.SelectMany(SyntaxParts.AndDescendants).Select(node => node switch
        {
            Property property when property.Name.Text is "damage" or "cost_of_loss" or "value_of_supply"
                || property.Name.Text.EndsWith("_cost", StringComparison.Ordinal) => property.Value,
            ParamDeclaration parameter when context.Parameters[parameter.Name.Text]?.Type.Dimension.Coins > 0 =>
                parameter.Value,
            _ => null,
        });
        foreach (var use in prices.OfType<Expression>().SelectMany(SyntaxParts.AndDescendants).OfType<Reference>()
            .Where(use => use.Name.Text == Year.Name))
        {
            context.Diagnostics.AddAlike(Year, () => ScheduleErrors.PriceByFixedYear(use.Span));
        }
    }

    private void Missing(Declaration declaration, Schema schema, string what, string hint)
    {
        if (context.IsWhole)
        {
            context.Diagnostics.Add(PropertyErrors.Missing(declaration.Span, schema.Owner, what, hint));
        }
    }

    private T? TheOnly<T>(IEnumerable<T> declarations, string what)
        where T : Declaration
    {
        var all = declarations.ToList();
        context.Diagnostics.AddRange(
            all.Skip(1).Select(extra => DeclarationErrors.Duplicate(extra.Span, what, all[0].Span)));
        return all.FirstOrDefault();
    }
}
