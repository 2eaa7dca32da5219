using System.Security.Cryptography;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;

namespace WindIslands.Cluster.Tests;

public sealed class CheckpointFormatTests
{
    [Fact]
    public void The_first_format_is_read()
    {
        var stored = CheckpointFormat.Read(Fixtures.CheckpointV1);

        Assert.Equal(7UL, stored.Seed);
        Assert.Equal(6, stored.Snapshot.Generation);
        Assert.Equal(2, stored.Snapshot.States.Length);
    }

    /// <summary>When this fails, raise the format's version and point this test at a fixture of the new one.</summary>
    [Fact]
    public void The_present_format_is_written_as_its_fixture_was()
    {
        using var written = new MemoryStream();

        CheckpointFormat.Write(written, CheckpointFormat.Read(Fixtures.CheckpointV1));

        Assert.Equal(Fixtures.CheckpointV1, written.ToArray());
    }

    [Fact]
    public void A_later_format_is_refused_by_name_and_not_taken_for_damage()
    {
        var content = Fixtures.CheckpointV1[..^SHA256.HashSizeInBytes];
        var versionOffset = "WindIslands checkpoint\n".Length;
        content[versionOffset] = 99;
        byte[] later = [.. content, .. SHA256.HashData(content)];

        var refusal = Assert.Throws<InputException>(() => CheckpointFormat.Read(later));

        Assert.Contains("format 99", refusal.Message);
    }
}
