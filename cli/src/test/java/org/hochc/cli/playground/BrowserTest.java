package org.hochc.cli.playground;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hochc.api.Options;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The page in a real Chromium. Each test leaves a screenshot in target/screenshots. */
class BrowserTest {
  private static Playground playground;
  private static ChromeDriverService driver;
  private static RemoteWebDriver browser;

  @BeforeAll
  static void start() throws IOException {
    ChromeOptions options = new ChromeOptions().setBinary(Tools.require("chromium").toFile());
    options.addArguments(
        "--headless",
        "--window-size=1320,860",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Tools.require("chromedriver").toFile())
            .build();
    driver.start();
    playground = Playground.start(0, Options.defaults().withTimeout(Duration.ofSeconds(60)));
    browser = new RemoteWebDriver(driver.getUrl(), options, false);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(70));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
    if (driver != null) {
      driver.close();
    }
    if (playground != null) {
      playground.close();
    }
  }

  @BeforeEach
  void open() {
    // A tab keeps its text and settings, so each test has a new one.
    browser.switchTo().newWindow(WindowType.TAB);
    browser.get(playground.address().toString());
    find("#panel h2");
  }

  @AfterEach
  void screenshot(TestInfo test) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(
        folder.resolve(test.getTestMethod().orElseThrow().getName() + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static void pick(String example) {
    find("#example option[value='" + example + "']").click();
  }

  private static void check(String language, String text) {
    find("#language option[value=" + language + "]").click();
    find("#panel h2");
    type(text);
  }

  private static void type(String text) {
    browser.executeScript(
        "document.querySelector('.CodeMirror').CodeMirror.setValue(arguments[0])", text);
    find("#check").click();
  }

  private static String markedLine() {
    return find("div:has(> .marked-line) .CodeMirror-linenumber").getText();
  }

  @Test
  void itOpensOnARefinementAndLinksToHelp() {
    find("#panel h2.safe");
    assertTrue(find("#panel").getText().contains("{r:int list | sorted r}"));
    browser.get(find("#help").getDomProperty("href"));
    assertTrue(find(".help").getText().contains("Reading the types"));
  }

  @Test
  void aSafeExampleShowsItsTypes() {
    pick("kobayashi/iter.ml");
    find("#panel h2.safe");
    assertTrue(find("#panel").getText().contains("add : "));
    assertEquals("safe", find(".remark").getText());
  }

  @Test
  void anExampleOfTerminationTurnsItsSwitchOn() {
    pick("termination/bisect_rounds_down.ml");
    assertTrue(find(".remark.unsafe").getText().endsWith("never ends"));
    assertTrue(find("#panel").getText().contains("Termination\ndiverges"));
  }

  @Test
  void anUnsafeExampleIsMarkedAtItsLine() {
    pick("kobayashi/r-lock-e.ml");
    find("#panel h2.unsafe");
    assertEquals("8", markedLine());
    assertTrue(find("#panel").getText().contains("Failing call\nmain 0"));
  }

  @Test
  void everyStageHasATab() {
    pick("kobayashi/iter.ml");
    for (String stage : List.of("smt2", "program", "horn", "clauses")) {
      find("#tab-" + stage).click();
      assertTrue(
          find("#panel pre")
              .getText()
              .contains(stage.equals("smt2") ? "(check-sat)" : "environment"),
          stage);
    }
  }

  @Test
  void clausesShowADerivation() {
    check("clauses", Run.UNSOLVABLE);
    find("#panel h2.unsolvable");
    assertTrue(find("#panel ol").getText().contains("Even 2"));
    assertEquals("6", markedLine());
  }

  @Test
  void aFormulaIsCalledValid() {
    check("clauses", "%HES\nMain x =v x < 0 \\/ x + 1 > 0.\n");
    find("#panel h2.solvable");
    assertTrue(find("#panel").getText().contains("The formula is valid."));
  }

  @Test
  void aFixDoesNotWaitForTheOlderChecks() {
    for (int edit = 0; edit <= RunningChecks.MOST; edit++) {
      type(Run.HARD + "\n".repeat(edit));
    }
    type(Run.UNSAFE);
    assertEquals("unsafe", find("#panel :is(h2, .error)").getDomAttribute("class"));
  }

  @Test
  void theIntegersCanBeOcamls() {
    check("ocaml", "let main n = assert (n + 1 > n)\n");
    find("#panel h2.safe");
    find("#integers option[value=ocaml]").click();
    find("#panel h2.unsafe");
    assertTrue(find("#panel").getText().contains("main 4611686018427387903"));
  }

  @Test
  void aWarningLeadsToCheckingEveryFunction() {
    check("ocaml", "let half n = assert (n mod 2 = 0); n / 2\nlet main () = ()\n");
    assertTrue(find(".remark.warning").getText().contains("--all"));
    find("#scope option[value=exports]").click();
    find("#panel h2.unsafe");
    assertTrue(find("#panel ul").getText().startsWith("unsafe half : int -> int"));
    assertEquals("1", markedLine());
  }

  @Test
  void anErrorIsMarkedWhereItIsEvenAfterAnAccent() {
    check("ocaml", "let main n =\n  (* éé *) n + true\n");
    assertEquals("true", find(".marked.error").getText());
    assertEquals("2", markedLine());
  }

  @Test
  void markupInAProgramStaysTextAndAReloadKeepsIt() {
    check("ocaml", "let main () = failwith \"<i id=planted>x</i>\"\n");
    find("#panel h2.unsafe");
    browser.navigate().refresh();
    assertTrue(find(".remark.unsafe").getText().contains("<i id=planted>x</i>"));
    assertTrue(find("#panel").getText().contains("<i id=planted>x</i>"));
    assertEquals(true, browser.executeScript("return document.getElementById('planted') === null"));
  }
}
