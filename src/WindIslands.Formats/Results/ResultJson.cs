using System.Text.Json;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Results.WindIo;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Writing;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>The object that <c>--json</c> prints and <c>result.json</c> holds.</summary>
internal static class ResultJson
{
    private const int FormatVersion = 1;

    public static string Text(Assessment assessment, RunSummary? run) =>
        JsonSerializer.Serialize(Document(assessment, run), JsonStyle.Options);

    public static ResultDocument Read(string folder) => StoredFile.Read(ResultFiles.Result.PathIn(folder), Parse);

    /// <summary>The share by which a cost of energy is lower than that of the user's own design.</summary>
    public static double? LcoeGain(double? lcoe, double? starting) => starting > 0 ? 1 - lcoe / starting : null;

    /// <summary>Null where the study does not state it.</summary>
    public static double? YearlyCostOf(Assessment? assessment) =>
        assessment?.Study is { OmitsFinances: true } study
        && !study.Cost!.Has(ProjectCost.YearlyPerKw)
        && assessment.Layout.Any(turbine => study.Types()[turbine.Type].YearlyPerKw is null)
            ? null
            : assessment?.CostParts?.Yearly;

    private static ResultDocument Parse(string path)
    {
        var json = JsonElement.Parse(File.ReadAllText(path));
        if (json.GetProperty("format").GetInt32() > FormatVersion)
            throw new InputException($"{path} was written by a newer WindIslands. Upgrade to open it.");

        var document = json.Deserialize<ResultDocument>(JsonStyle.Options)!;
        if (document.PerTurbine.Length == 0)
            throw new JsonException("It lists no turbine.");
        if (document.Seed is not null && RunSummary.In(document) is null)
            throw new JsonException("It describes only part of its run.");
        return document;
    }

    private static ResultDocument Document(Assessment assessment, RunSummary? run)
    {
        var headline = HeadlineEntry.Of(assessment);
        var startingLcoe = assessment.Starting is { } starting ? HeadlineEntry.Of(starting).Lcoe : null;
        return new()
        {
            Format = FormatVersion,
            WrittenBy = $"WindIslands {Product.Version}",
            Name = headline.Name,
            Turbines = headline.Turbines,
            AepMwh = headline.AepMwh,
            GrossAepMwh = headline.GrossAepMwh,
            NetAepMwh = assessment.NetIfFurtherLosses,
            Losses = assessment.HasNetYield ? assessment.Losses : null,
            Exceedance = assessment.Exceedances,
            WindSensitivity = assessment.Exceedances is null ? null : assessment.WindSensitivity,
            Efficiency = headline.Efficiency,
            MeanPowerKw = assessment.MeanPowerKw,
            CapacityFactor = IfFinite(assessment.CapacityFactor(assessment.Aep.NetMwh)),
            NetCapacityFactor = assessment.HasNetYield ? IfFinite(assessment.CapacityFactor(assessment.NetMwh)) : null,
            Currency = headline.Currency,
            Cost = headline.Cost,
            CostPerKw = IfFinite(assessment.Cost / assessment.MeanPowerKw),
            CostPerKwBasis = assessment.Cost is null ? null : "mean power, not installed power",
            CableMetres = headline.CableMetres,
            CostParts = CostPartsEntry.Of(assessment.CostParts),
            YearlyCost = YearlyCostOf(assessment),
            Lcoe = headline.Lcoe,
            Npv = headline.Npv,
            StartingAepMwh = IfFinite(assessment.StartingMwh),
            StartingNetAepMwh = assessment.HasNetYield ? IfFinite(assessment.StartingNetMwh) : null,
            Gain = IfFinite(assessment.Gain),
            StartingCableMetres = assessment.Starting?.CableMetres,
            StartingCost = assessment.Starting?.Cost,
            StartingCostParts = CostPartsEntry.Of(assessment.Starting?.CostParts),
            StartingYearlyCost = YearlyCostOf(assessment.Starting),
            StartingLcoe = startingLcoe,
            StartingNpv = assessment.Starting?.Npv,
            StartingFeasible = assessment.Starting?.IsFeasible,
            LcoeGain = LcoeGain(headline.Lcoe, startingLcoe),
            NpvGain = assessment.Npv - assessment.Starting?.Npv,
            LostToNeighboursMwh = assessment.Neighbours?.LostMwh,
            TakenFromNeighboursMwh = assessment.Neighbours?.TakenMwh,
            Feasible = headline.Feasible,
            Seed = run?.Seed,
            Generations = run?.Generations,
            Evaluations = run?.Evaluations,
            Seconds = run?.Seconds,
            StoppedBy = run?.StoppedBy,
            Command = run?.Command,
            Notes = run?.Notes,
            Rescorings = assessment.Rescorings is [] ? null : Array.ConvertAll(assessment.Rescorings, EntryOf),
            Violations = Array.ConvertAll(assessment.Violations, EntryOf),
            Exemptions = assessment.Exemptions is [] ? null : Array.ConvertAll(assessment.Exemptions, EntryOf),
            PerTurbine = TurbineEntry.AllOf(assessment),
            Assumptions = Assumptions(assessment.Study),
            Fields = Topic
                .All.SelectMany(topic => topic.Fields(assessment))
                .Where(field => field.Value is not null)
                .ToDictionary(field => field.Key, field => field.Value!),
        };
    }

    /// <summary>JSON has no number for a ratio to nothing, such as the cost per kW of a farm in a calm.</summary>
    private static double? IfFinite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static RescoringEntry EntryOf(Rescoring rescoring) =>
        new(
            rescoring.WakeModel,
            rescoring.RoseTurnDegrees,
            rescoring.AepMwh,
            rescoring.Gain is null ? null : rescoring.StartingMwh,
            IfFinite(rescoring.Gain),
            rescoring.NetMwh,
            rescoring.StartingNetMwh
        );

    private static ViolationEntry EntryOf(Violation violation) =>
        new()
        {
            Kind = violation.Kind,
            Turbine = violation.Turbine,
            Other = violation.Other,
            Metres = violation.Turbine is null || !violation.IsInMetres ? null : IfFinite(violation.Amount),
            Message = violation.Message,
        };

    private static OrderedDictionary<string, string> Assumptions(Study study)
    {
        OrderedDictionary<string, string> assumptions = [];
        var omissions = WindIoOmissions.Of(study);
        if (omissions.Length > 0)
            assumptions["windio.left_out"] = string.Join("; ", omissions);
        if (study.StatedLosses() is null)
            assumptions[StatedLosses.Key] =
                "none stated, so no energy here allows for availability, blockage or the like";
        foreach (var values in study.Assumptions.GroupBy(each => each.Key, each => each.Listed()))
            assumptions[values.Key] = string.Join("; ", values);
        return assumptions;
    }
}
