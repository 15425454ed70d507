<?xml version="1.0" encoding="UTF-8"?>
<fits xmlns="http://hul.harvard.edu/ois/xml/ns/fits/fits_output" version="1.5.0">
  <identification status="SINGLE_RESULT">
    <identity format="Portable Document Format" mimetype="application/pdf" toolname="FITS" toolversion="1.5.0">
      <tool toolname="Droid" toolversion="6.4"/>
      <tool toolname="Jhove" toolversion="1.20"/>
      <version toolname="Droid" toolversion="6.4">1.4</version>
      <version toolname="Jhove" toolversion="1.20">1.10</version>
      <externalIdentifier toolname="Droid" toolversion="6.4" type="puid">fmt/18</externalIdentifier>
    </identity>
  </identification>
  <fileinfo>
    <filepath toolname="OIS File Information" toolversion="1.0">/scans/Dürer, Hase.pdf</filepath>
    <size toolname="Jhove" toolversion="1.20">48213</size>
  </fileinfo>
  <filestatus>
    <well-formed toolname="Jhove" toolversion="1.20" status="CONFLICT">true</well-formed>
  </filestatus>
  <metadata>
    <document>
      <title toolname="Jhove" toolversion="1.20">Feldhase &amp; Rasenstück</title>
    </document>
  </metadata>
</fits>
