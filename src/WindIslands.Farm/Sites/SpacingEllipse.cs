using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Sites;

/// <summary>
/// What makes a site's spacing an ellipse. <see cref="Site.Spacing"/> is then the distance across it.
/// </summary>
/// <param name="Along">The distance along it, for the default type.</param>
/// <param name="AlongDiameters">Among several turbine types, the same where it was given in rotor diameters.</param>
/// <param name="Direction">In degrees clockwise from the site's north.</param>
internal sealed record SpacingEllipse(double Along, double? AlongDiameters, double Direction)
{
    public double AlongFor(TurbineType type) => AlongDiameters * type.Diameter ?? Along;
}
