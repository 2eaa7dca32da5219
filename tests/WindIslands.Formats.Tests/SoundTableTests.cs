namespace WindIslands.Formats.Tests;

public sealed class SoundTableTests : Project
{
    private const string Bands = "63,125,250,500,1000,2000,4000,8000";
    private const string InA = "82,93,97,99,99,97,93,82";

    /// <summary>The same less IEC 61672-1's A-weighting, and then with its C-weighting.</summary>
    private const string InZ = "108.2,109.1,105.6,102.2,99,95.8,92,83.1";

    private const string InC = "107.4,108.9,105.6,102.2,99,95.6,91.2,80.1";

    [Theory]
    [InlineData($"63 Hz,125 Hz,250 Hz,500 Hz,1 kHz,2 kHz,4 kHz,8 kHz\n{InA}\n")]
    [InlineData("Lw63\tLw125\tLw250\tLw500\tLw1k\tLw2k\tLw4k\tLw8k\n82\t93\t97\t99\t99\t97\t93\t82\n")]
    [InlineData("f [Hz];LwA\n63;82,0\n125;93\n250;97\n500;99\n1 000;99\n2 000;97\n4 000;93\n8 000;82\nTotal;104,7\n")]
    [InlineData($"Mode 0, sheet 3\n\nWind,31.5,{Bands}\n6 m/s,60,72,83,87,89,89,87,83,72\n9 m/s,70,{InA}\n")]
    [InlineData($"Band,{Bands}\nLw dB(lin),{InZ}\nA-weighting,-26.2,-16.1,-8.6,-3.2,0,1.2,1,-1.1\n")]
    [InlineData($"Unweighted sound power\n{Bands}\n{InZ}\n")]
    [InlineData($"Band,{Bands}\nLw,{InZ}\nLwA,{InA}\n")]
    [InlineData($"Band,{Bands}\ndBC,{InC}\n")]
    public void Every_form_gives_the_same_octaves(string table) =>
        AssertOctaves($"turbine.sound={Write("sound.csv", table)}");

    [Fact]
    public void A_workbook_gives_them_too() => AssertOctaves($"turbine.sound={Fixture("sound.xlsx")}");

    [Fact]
    public void Third_octaves_are_added_up()
    {
        const string Thirds =
            "50,63,80,100,125,160,200,250,315,400,500,630,800,1000,1250,1600,2000,2500,3150,4000,5000,6300,8000,10000";
        var levels = InA.Split(',')
            .SelectMany(level => Enumerable.Repeat(int.Parse(level, null) - 10 * Math.Log10(3), 3));

        AssertOctaves($"turbine.sound={Write("sound.csv", $"{Thirds}\n{string.Join(',', levels)}\n")}");
    }

    [Theory]
    [InlineData($"{Bands}\n{InZ}\n")]
    [InlineData($"Total dB(A),{Bands}\n104.7,{InZ}\n")]
    [InlineData($"[{InZ}]")]
    public void A_spectrum_that_may_be_unweighted_needs_a_word(string text)
    {
        var sound = $"turbine.sound={(text[0] == '[' ? text : Write("sound.csv", text))}";

        Assert.Contains("sound_weighting: Z", Refusal(sound));
        AssertOctaves(sound, "turbine.sound_weighting=Z");
        Assert.Equal(108.2, Read(sound, "turbine.sound_weighting=A").Turbine.SoundPower[0]);
    }

    [Theory]
    [InlineData($"{Bands}\n82,0,93,0,97,0,99,0,99,0,97,0,93,0,82,0\n", "more cells than the header")]
    [InlineData($"{Bands}\n82,93,97,,99,97,93,82\n", "is no sound level")]
    [InlineData($"{Bands},80,100,160\n{InA},80,80,80\n", "some third octaves")]
    public void A_broken_table_is_refused_and_not_asked_for_as_well(string table, string cause)
    {
        var message = Refusal(
            $"turbine.sound={Write("sound.csv", table)}",
            "noise={receptors: {x: [0], y: [900]}, limit: 40}"
        );

        Assert.Contains(cause, message);
        Assert.DoesNotContain("has no sound power", message);
    }

    private void AssertOctaves(params string[] sets)
    {
        Assert.Equal([82, 93, 97, 99, 99, 97, 93, 82], Read(sets).Turbine.SoundPower, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Empty(Warnings);
    }
}
