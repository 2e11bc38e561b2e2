using Microsoft.Playwright;

namespace JointThReg.Tests.Support;

/// <summary>Opens a page in the Chromium that is on the PATH; the test skips without one.</summary>
internal static class Chromium
{
    private const string LayoutFaults = """
        () => {
          const faults = [];
          const root = document.documentElement;
          if (root.scrollWidth > root.clientWidth) faults.push("the page is wider than the window");
          for (const table of document.querySelectorAll(".table"))
            if (table.scrollWidth > table.clientWidth) faults.push("too wide: " + table.innerText.slice(0, 40));
          for (const svg of document.querySelectorAll("svg")) {
            const texts = [...svg.querySelectorAll("text")].map((text) => [text, text.getBoundingClientRect()]);
            texts.forEach(([text, a], i) => {
              const say = (what) => faults.push(`${svg.parentNode.id}: "${text.textContent}" ${what}`);
              const clip = text.closest("[clip-path]")?.previousElementSibling.firstChild.getBBox() ?? svg.viewBox.baseVal;
              const { a: zoom, e: x, f: y } = svg.getScreenCTM();
              const [left, top] = [(a.left - x) / zoom - clip.x, (a.top - y) / zoom - clip.y];
              if (left < -1 || top < -2 || left + a.width / zoom > clip.width + 1 || top + a.height / zoom > clip.height + 2)
                say("is clipped");
              for (const [other, b] of texts.slice(0, i))
                if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2)
                  say(`overlaps "${other.textContent}"`);
            });
          }
          return faults;
        }
        """;

    public static string Find()
    {
        var path = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                (string[])[Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser")]
            )
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, "Needs chromium on the PATH.");
        return path;
    }

    /// <summary>
    /// Fails the test on a console message, a script error, a request for anything but the file, or text that
    /// overlaps or is clipped, on screen or at the width of printed A4.
    /// </summary>
    public static async Task InspectAsync(string file, Func<IPage, Task> inspect)
    {
        var options = new BrowserTypeLaunchOptions
        {
            ExecutablePath = Find(),
            Args = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
        };
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(options);
        var page = await browser.NewPageAsync();
        var (messages, requests, address) = (
            new List<string>(),
            new List<string>(),
            new Uri(file).AbsoluteUri
        );
        page.Console += (_, message) => messages.Add(message.Text);
        page.PageError += (_, error) => messages.Add(error);
        page.Request += (_, request) => requests.Add(request.Url);

        await page.GotoAsync(address);
        await inspect(page);
        var faults = await page.EvaluateAsync<string[]>(LayoutFaults);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(680, 1000);
        faults = [.. faults.Union(await page.EvaluateAsync<string[]>(LayoutFaults))];

        Assert.Empty(messages);
        Assert.Equal([address], requests);
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }
}
