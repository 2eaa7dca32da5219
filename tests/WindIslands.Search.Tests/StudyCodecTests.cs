using System.Text;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Tests;

public sealed class StudyCodecTests
{
    [Theory]
    [InlineData(2, "odd", true)]
    [InlineData(3, "warning: odd", false)]
    public void Only_in_an_older_study_does_the_text_make_a_warning(int version, string value, bool isWarning)
    {
        var study = Runs.Small() with { Assumptions = [new("wind", "warning: odd")] };
        var json = Encoding.UTF8.GetString(StudyCodec.Encode(study)).Replace("\"version\":3", $"\"version\":{version}");

        var read = StudyCodec.Decode(Encoding.UTF8.GetBytes(json)).Assumptions;

        Assert.Equal([new("wind", value, isWarning ? Finding.Warning : Finding.Assumed)], read);
    }
}
