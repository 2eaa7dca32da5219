namespace WindIslands.Farm.Turbines;

/// <summary>The wind speeds that a turbine is designed for, from the calmest site.</summary>
internal enum WindClass
{
    III,
    II,
    I,
}

/// <summary>The turbulence that a turbine is designed for, from the least.</summary>
internal enum TurbulenceCategory
{
    C,
    B,
    A,
    APlus,
}

/// <summary>A design class of IEC 61400-1, such as IIA.</summary>
internal sealed record TurbineClass(WindClass Wind, TurbulenceCategory Category)
{
    public static IEnumerable<TurbineClass> All =>
        from wind in Enum.GetValues<WindClass>().Reverse()
        from category in Enum.GetValues<TurbulenceCategory>().Reverse()
        select new TurbineClass(wind, category);

    public override string ToString() => $"{Wind}{Category.Name()}";
}

/// <summary>The figures of the standard's table 1.</summary>
internal static class TurbineClasses
{
    /// <summary>The standard's name for whatever its classes do not cover.</summary>
    public const string Special = "S";

    /// <summary>The yearly mean at the hub, in m/s, which is 0.2·V_ref.</summary>
    public static double MeanSpeed(this WindClass wind) =>
        wind switch
        {
            WindClass.I => 10,
            WindClass.II => 8.5,
            _ => 7.5,
        };

    /// <summary>The whole speeds from 0.2·V_ref to 0.4·V_ref, at which turbulence is checked (11.9).</summary>
    public static int[] Speeds(this WindClass wind) =>
        [.. Enumerable.Sequence((int)Math.Ceiling(wind.MeanSpeed()), (int)(2 * wind.MeanSpeed()), 1)];

    /// <summary>The intensity of the normal turbulence model (6.3.1.3).</summary>
    public static double LimitAt(this TurbulenceCategory category, double speed) =>
        (0.75 + 5.6 / speed)
        * category switch
        {
            TurbulenceCategory.APlus => 0.18,
            TurbulenceCategory.A => 0.16,
            TurbulenceCategory.B => 0.14,
            _ => 0.12,
        };

    public static string Name(this TurbulenceCategory category) =>
        category == TurbulenceCategory.APlus ? "A+" : $"{category}";

    /// <returns>The least that is made for this mean speed; null if none is.</returns>
    public static WindClass? ForMeanSpeed(double speed) =>
        Enum.GetValues<WindClass>().Cast<WindClass?>().FirstOrDefault(wind => speed <= wind!.Value.MeanSpeed());
}
