import { describe, expect, it } from "vitest";
import { widenPolicy } from "../../../cli/serve/policy.ts";
import { preparePage } from "../../../cli/serve/prepare-page.ts";

const context = { origin: "https://here:1", upstream: new URL("https://www.example.com"), nonce: "N" };
const prepare = (html) => preparePage(html, context).replace(/<script src="\/__cssvr.*page\.js"[^>]*><\/script>/, "*");

describe("preparePage", () => {
  it.each([
    "*",
    "*<header>",
    '<!DOCTYPE html>\n<html lang="a>b"><head>*<title>',
    "\xEF\xBB\xBF<?xml?><!-- <head> --><!doctype html>*<p>",
    '<head>*<script>"<head>"</script>',
  ])("puts the engine at the star of %j", (marked) => {
    expect(prepare(marked.replace("*", ""))).toBe(marked);
  });

  it("keeps a late charset within the first 1,024 bytes", () => {
    const html = `<head><title>${"x".repeat(950)}</title><meta charset="koi8-r">`;
    expect(prepare(html)).toMatch(/^<head><meta charset="koi8-r" data-cssvr>\*<title>/);
  });

  it("brings the upstream's addresses here, in tags only", () => {
    const site = "https://www.example.com";
    expect(prepare(`<a href="${site}/a"><img src=//www.example.com/b srcset="${site}/c 1x, ${site}/d 2x">`)).toBe(
      '*<a href="https://here:1/a"><img src="https://here:1/b" srcset="https://here:1/c 1x, https://here:1/d 2x">',
    );
    const untouched = `<p> ${site}</p><script>'<a href="${site}">'</script>
      <a href="${site}.au/"><a href="${site}:8443/"><a href="https://other.example/?back=${site}/">`;
    expect(prepare(untouched)).toBe(`*${untouched}`);
  });

  it("finds tags where a browser does", () => {
    const link = '<a href="https://www.example.com/">';
    const inText = [
      `<xmp>${link}</xmp>`,
      `<script><!--<script></script>${link}--></script>`,
      `<svg><![CDATA[>${link}]]>`,
    ];
    for (const html of inText) expect(prepare(html)).toBe(`*${html}`);
    const inMarkup = [`<title-bar>${link}`, `<svg><style/></svg>${link}`, `<!-->${link}`, `<template>${link}`];
    for (const html of [...inMarkup, `${link}<p>Cloned</a>`, '<svg><use xlink:href="https://www.example.com/#a"/>'])
      expect(prepare(html)).toBe(`*${html.replace("www.example.com", "here:1")}`);
  });

  it("reads character references, and keeps bytes of any charset", () => {
    expect(prepare("<a href='https:&#x2F;&#x2F;www.example.com/\xE9?a=\"&amp;b=&euro;'>")).toBe(
      '*<a href="https://here:1/\xE9?a=&#34;&#38;b=&#8364;">',
    );
  });

  it("widens a policy in a meta tag", () => {
    expect(prepare(`<meta content="script-src &#39;none&#39;" http-equiv="Content-Security-Policy">`)).toContain(
      'content="script-src https://here:1/__cssvr/"',
    );
  });

  it("copes with megabytes in one tag, and with tags that never close", () => {
    for (const html of [`<img src="${"A".repeat(2e7)}">`, `<img src=${"A".repeat(2e7)}>`, '<a b="'.repeat(2e5)]) {
      expect(prepare(html).length).toBe(html.length + 1);
    }
  });
});

describe("widenPolicy", () => {
  it.each([
    ["script-src 'unsafe-inline'", "script-src 'unsafe-inline' https://here:1/__cssvr/"],
    [
      "script-src 'nonce-a' 'strict-dynamic'",
      "script-src 'nonce-a' 'strict-dynamic' https://here:1/__cssvr/ 'nonce-N'",
    ],
    ["connect-src 'none'", "connect-src https://here:1/__cssvr/ wss://here:1/__cssvr/answer"],
    ["img-src *.example.com", "img-src *.example.com https://here:1"],
    ["font-src https://www.example.com/Fonts/", "font-src https://www.example.com/Fonts/ https://here:1/Fonts/"],
    ["img-src other.example; sandbox; report-uri /r", "img-src other.example"],
    ["object-src 'none', worker-src 'none'", "object-src 'none', worker-src https://here:1/__cssvr/"],
  ])("%s", (policy, widened) => {
    expect(widenPolicy(policy, context)).toBe(widened);
  });
});
