namespace WindIslands;

/// <summary>Where one turbine stands, in the coordinates of a result's <c>x</c> and <c>y</c>.</summary>
/// <param name="X">East, in metres or in the feet of the site's system.</param>
/// <param name="Y">North, likewise.</param>
public readonly record struct TurbinePosition(double X, double Y)
{
    /// <summary>What messages call this turbine. Without a name it is T1, T2 and so on, by its place.</summary>
    public string? Name { get; init; }

    /// <summary>Its name among the study's <c>turbine_types</c>. Null stands for the default type.</summary>
    public string? Type { get; init; }
}
