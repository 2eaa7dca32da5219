using WindIslands.Farm.Layouts;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>A layout as it is put before the constraints.</summary>
/// <param name="Cost">Zero where the study has no cost model.</param>
/// <param name="ToleranceMetres">A distance that is short by no more than this is no breach.</param>
internal sealed record Inspection(NamedLayout Layout, double Cost, double ToleranceMetres)
{
    /// <summary>Published layouts are rounded, so a user's is allowed this many metres.</summary>
    public const double UserTolerance = 0.1;

    public const double SearchTolerance = 0.001;

    public Layout Turbines => Layout.Turbines;

    public string NameOf(int turbine) => Layout.NameOf(turbine);
}
