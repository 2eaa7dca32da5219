using System.Diagnostics.CodeAnalysis;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Topics;
using WindIslands.Search.Changes;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Comparisons;

/// <summary>Two stored results side by side, as <c>compare --json</c> prints them. Nothing is worked out anew.</summary>
internal sealed record ResultComparison : ChangesEntry
{
    [SetsRequiredMembers]
    private ResultComparison(ChangesEntry changes)
        : base(changes) { }

    /// <summary>"name", or "place" where the names say nothing.</summary>
    public string MatchedBy { get; private init; } = "";

    /// <summary>The study keys whose data differ, whatever their files are called.</summary>
    public string[] InputsChanged { get; private init; } = [];

    public AssumptionChange[] AssumptionsChanged { get; private init; } = [];

    public string[] Notes { get; private init; } = [];

    /// <exception cref="InputException">The coordinates of the one cannot be taken to those of the other.</exception>
    public static ResultComparison Of(StoredResult a, StoredResult b)
    {
        var map = CommonMap.Of(a, b);
        var (before, after) = (PlanOf(a, map.FromA), PlanOf(b, b.Study.Frame.FromMap));
        var isByPlace = AreNamesUnrelated(a, b);
        var changes = isByPlace ? LayoutChanges.ByPlace(before, after) : new(before, after);
        string?[] notes =
        [
            isByPlace
                ? "The turbines are only numbered, so they are paired by least distance, and have B's names."
                : null,
            map.Note,
            a.Headline.WrittenBy == b.Headline.WrittenBy
                ? null
                : $"A was written by {a.Headline.WrittenBy} and B by {b.Headline.WrittenBy}, whose defaults may differ.",
        ];
        return new(Of(changes, a.Headline.ToEntry(), b.Headline.ToEntry(), b.Study.Frame))
        {
            MatchedBy = isByPlace ? "place" : "name",
            InputsChanged = InputChanges.Between(a.Study, b.Study),
            AssumptionsChanged = AssumptionChange.Between(a.Headline.Assumptions, b.Headline.Assumptions),
            Notes = [.. notes.OfType<string>()],
        };
    }

    public string InputsInWords()
    {
        var data = InputsChanged is []
            ? "The input data are the same"
            : $"The input data differ in {string.Join(", ", InputsChanged)}";
        var count = AssumptionsChanged.Length;
        return count == 0
            ? $"{data}. No assumption differs."
            : $"{data}. {Plural.Of(count, "assumption")} {(count == 1 ? "differs" : "differ")}:";
    }

    /// <summary>A result whose names came from a file may have them from one that was only numbered.</summary>
    private static bool AreNamesUnrelated(StoredResult a, StoredResult b)
    {
        var shareNames = a
            .Headline.PerTurbine.IntersectBy(b.Headline.PerTurbine.Select(each => each.Name), each => each.Name)
            .Any();
        return shareNames ? IsNumbered(a) && IsNumbered(b) : HasRowNumbers(a) || HasRowNumbers(b);

        static bool HasRowNumbers(StoredResult result) =>
            result.Headline.PerTurbine.Index().All(each => each.Item.Name == $"T{each.Index + 1}");
    }

    /// <summary>A run of a release before 2.0.0 numbers its turbines even where the user's layout names them.</summary>
    private static bool IsNumbered(StoredResult result) =>
        !result.Headline.Fields.ContainsKey(RevisionField)
        && (
            result.Study.Layout?.Names is null
            || (
                result.Run is not null
                && result.Headline.WrittenBy.StartsWith("WindIslands 1.", StringComparison.Ordinal)
            )
        );

    public static FarmPlan PlanOf(StoredResult result, Func<Point, Point> toGround)
    {
        var cables = result.Headline.Field<CableEntry[]>(CableRules.Key) ?? [];
        var substations = result.Headline.Field<SubstationEntry[]>(CableTopic.SubstationsField) ?? [];

        // A cable's ends are labelled by row where the turbines' names would not do.
        var nodes = substations
            .Select((each, index) => (each.Name, Node: ~index))
            .Concat(cables.Select((each, index) => (Name: each.Turbine, Node: index)))
            .ToLookup(each => each.Name, each => each.Node);
        var isWhole = cables is [] || cables.Length == result.Headline.PerTurbine.Length;
        if (!isWhole || !cables.All(cable => nodes.Contains(cable.Parent)))
            throw new InputException(
                $"The result '{result.Headline.Name}' was edited: its cables do not fit its turbines."
            );
        return new(
            [.. result.Headline.PerTurbine.Select(TurbineOf)],
            Array.ConvertAll(substations, each => new Substation(each.Name, toGround(each.Position)))
        );

        PlannedTurbine TurbineOf(TurbineEntry entry, int index) =>
            new(
                entry.Name,
                toGround(entry.Position),
                entry.Type,
                entry.Columns?.GetValueOrDefault(StatedModes.Column)?.ToString(),
                cables is [] ? null : CableOf(cables[index])
            );

        PlannedCable CableOf(CableEntry cable) =>
            new(nodes[cable.Parent].First(), cable.Type, [.. cable.Points.Select(toGround)]);
    }
}

/// <param name="A">Null where A makes no such assumption.</param>
/// <param name="B">Likewise.</param>
internal sealed record AssumptionChange(string Key, string? A, string? B)
{
    /// <summary>What windio.yaml leaves out, and how a layout was revised, have no bearing on its figures.</summary>
    public static AssumptionChange[] Between(
        IReadOnlyDictionary<string, string> a,
        IReadOnlyDictionary<string, string> b
    ) =>
        [
            .. a
                .Keys.Union(b.Keys)
                .Where(key => key != "windio.left_out" && !Reading.IsUnder(key, Revision.Key))
                .Order(StringComparer.Ordinal)
                .Select(key => new AssumptionChange(key, a.GetValueOrDefault(key), b.GetValueOrDefault(key)))
                .Where(change => change.A != change.B),
        ];
}
