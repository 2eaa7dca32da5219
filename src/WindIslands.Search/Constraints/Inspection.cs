using WindIslands.Farm.Layouts;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>A whole farm as it is put before the constraints.</summary>
/// <param name="Cost">Zero where the study has no cost model.</param>
/// <param name="ToleranceMetres">A distance that is short by no more than this is no breach.</param>
/// <param name="Built">The indices of the turbines that stand already. No rule on places can move those.</param>
internal sealed record Inspection(NamedLayout Layout, double Cost, double ToleranceMetres, IReadOnlySet<int> Built)
{
    /// <summary>Published layouts are rounded, so a user's is allowed this many metres.</summary>
    public const double UserTolerance = 0.1;

    public const double SearchTolerance = 0.001;

    public const double UserToleranceDecibels = 0.01;

    private const double SearchToleranceDecibels = 0.001;

    public Layout Turbines => Layout.Turbines;

    /// <summary>Those that are not built.</summary>
    public IEnumerable<(int Index, Turbine Turbine)> NewTurbines =>
        Turbines.Index().Where(each => !Built.Contains(each.Index));

    public double ToleranceDecibels =>
        ToleranceMetres < UserTolerance ? SearchToleranceDecibels : UserToleranceDecibels;

    public string NameOf(int turbine) => Layout.NameOf(turbine);
}
