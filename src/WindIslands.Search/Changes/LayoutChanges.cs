using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Evaluations;

namespace WindIslands.Search.Changes;

/// <summary>What differs from one plan of a farm to another. Both are in the same metres.</summary>
internal sealed class LayoutChanges
{
    private readonly int[] _partners;

    /// <summary>Turbines of one name are the same turbine.</summary>
    public LayoutChanges(FarmPlan a, FarmPlan b)
        : this(a, b, PartnersByName(a.Turbines, b.Turbines)) { }

    /// <param name="partners">For each turbine of B, its index in A, or -1.</param>
    public LayoutChanges(FarmPlan a, FarmPlan b, int[] partners)
    {
        (A, B, _partners) = (a, b, partners);
        var removed = Enumerable.Range(0, a.Turbines.Length).Except(partners).Select(index => a.Turbines[index]);
        TurbineChange[] turbines =
        [
            .. b.Turbines.Zip(partners, (after, index) => ChangeOf(index < 0 ? null : a.Turbines[index], after)),
            .. removed.Select(before => ChangeOf(before, null)),
        ];
        Turbines = Array.FindAll(turbines, change => change.IsAny);

        var substations = b.Substations.Concat(a.Substations).Select(each => each.Name).Distinct();
        Substations =
        [
            .. substations
                .Select(name => new SubstationChange(name, PlaceOf(a.Substations, name), PlaceOf(b.Substations, name)))
                .Where(change => change is not { Before: { } from, After: { } to } || Differ(from, to)),
        ];
    }

    public FarmPlan A { get; }

    public FarmPlan B { get; }

    /// <summary>Those that changed in any way, in B's order, and then those that were removed.</summary>
    public TurbineChange[] Turbines { get; }

    /// <summary>Those that were moved, added or removed.</summary>
    public SubstationChange[] Substations { get; }

    /// <summary>For layouts whose names say nothing. Of two pairings of one length, that with fewer moves counts.</summary>
    public static LayoutChanges ByPlace(FarmPlan a, FarmPlan b)
    {
        return new(a, b, new Assignment { MoveToll = 1 }.Of(PlacesOf(a), PlacesOf(b)));

        static Turbine[] PlacesOf(FarmPlan plan) => Array.ConvertAll(plan.Turbines, each => new Turbine(each.Position));
    }

    /// <summary>Rounding is no move.</summary>
    public static bool Differ(Point a, Point b) => a.DistanceTo(b) > EvaluatedLayout.UserTolerance;

    /// <summary>Of several with one name, the nearest are paired first.</summary>
    private static int[] PartnersByName(PlannedTurbine[] a, PlannedTurbine[] b)
    {
        var pairs = b.Index()
            .Join(a.Index(), each => each.Item.Name, each => each.Item.Name, (after, before) => (after, before))
            .OrderBy(pair => pair.after.Item.Position.DistanceTo(pair.before.Item.Position));
        var partners = Array.ConvertAll(b, _ => -1);
        HashSet<int> taken = [];
        foreach (var (after, before) in pairs)
        {
            if (partners[after.Index] < 0 && taken.Add(before.Index))
                partners[after.Index] = before.Index;
        }
        return partners;
    }

    private static Point? PlaceOf(Substation[] substations, string name) =>
        Array.Find(substations, each => each.Name == name)?.Position;

    private TurbineChange ChangeOf(PlannedTurbine? before, PlannedTurbine? after) =>
        new(before, after, before is not null && after is not null && Differ(before.Cable, after.Cable));

    private bool Differ(PlannedCable? before, PlannedCable? after)
    {
        if (before is null || after is null)
            return before != after;
        var keepsParent =
            after.Parent < 0
                ? before.Parent < 0 && A.ParentOf(before) == B.ParentOf(after)
                : before.Parent >= 0 && before.Parent == _partners[after.Parent];
        return !keepsParent
            || before.Type != after.Type
            || before.Path.Length != after.Path.Length
            || before.Path.Zip(after.Path, Differ).Contains(true);
    }
}

/// <param name="Before">Null for one that was added.</param>
/// <param name="After">Null for one that was removed.</param>
/// <param name="CableChanged">In its parent, its type or its route. False for one that was added or removed.</param>
internal sealed record TurbineChange(PlannedTurbine? Before, PlannedTurbine? After, bool CableChanged)
{
    public string Name => (After ?? Before)!.Name;

    /// <summary>Null unless it was moved.</summary>
    public double? Metres =>
        (Before?.Position, After?.Position) is ({ } from, { } to) && LayoutChanges.Differ(from, to)
            ? from.DistanceTo(to)
            : null;

    /// <summary>A study that names no types does not say.</summary>
    public bool TypeChanged => (Before?.Type, After?.Type) is ({ } from, { } to) && from != to;

    /// <summary>A study with no night modes runs every turbine in full.</summary>
    public bool NightModeChanged =>
        Before is not null
        && After is not null
        && (Before.NightMode ?? TurbineMode.Full) != (After.NightMode ?? TurbineMode.Full);

    public bool IsAny =>
        Before is null || After is null || Metres is not null || CableChanged || TypeChanged || NightModeChanged;
}

/// <param name="Before">Null for one that was added.</param>
/// <param name="After">Null for one that was removed.</param>
internal sealed record SubstationChange(string Name, Point? Before, Point? After)
{
    public double? Metres => (Before, After) is ({ } from, { } to) ? from.DistanceTo(to) : null;
}
