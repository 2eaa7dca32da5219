namespace WindIslands.Farm.Moves;

/// <summary>Compiles the work for turbines that differ out of a scorer whose turbines do not.</summary>
internal interface ITurbineVariety
{
    static abstract bool Differ { get; }
}

internal readonly struct AlikeTurbines : ITurbineVariety
{
    public static bool Differ => false;
}

/// <summary>Of several types, or in wind that varies over the site.</summary>
internal readonly struct UnlikeTurbines : ITurbineVariety
{
    public static bool Differ => true;
}
